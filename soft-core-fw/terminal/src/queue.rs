//! A first-in, first-out queue that is empty when it is all zeros.

/// `N` is a power of two, up to 128.
#[repr(C)]
pub struct Queue<T, const N: usize> {
    first: usize,
    length: usize,
    items: [T; N],
}

impl<T: Copy, const N: usize> Queue<T, N> {
    pub const fn new(filler: T) -> Self {
        Self { first: 0, length: 0, items: [filler; N] }
    }

    pub fn is_empty(&self) -> bool {
        self.length == 0
    }

    pub fn len(&self) -> usize {
        self.length
    }

    pub fn room(&self) -> usize {
        N - self.length
    }

    /// A full queue drops the item.
    pub fn push(&mut self, item: T) {
        if self.length < N {
            self.items[(self.first + self.length) % N] = item;
            self.length += 1;
        }
    }

    pub fn peek(&self) -> Option<T> {
        (self.length > 0).then(|| self.items[self.first % N])
    }

    pub fn pop(&mut self) -> Option<T> {
        let item = self.peek()?;
        self.first = self.first.wrapping_add(1);
        self.length -= 1;
        Some(item)
    }

    pub fn clear(&mut self) {
        self.length = 0;
    }
}
