//! Numbers as digits.

/// The digits of a number up to 65,535, at least `digits` of them. The CPU has no divider.
pub fn decimal(mut number: usize, digits: usize, buffer: &mut [u8; 5]) -> &[u8] {
    let mut length = 0;
    for digit in buffer.iter_mut().rev() {
        // Times 0.8 and then an eighth, which is one too low at worst.
        let mut tenth = (number >> 1) + (number >> 2);
        tenth += tenth >> 4;
        tenth = (tenth + (tenth >> 8)) >> 3;
        let rest = number - 10 * tenth;
        let carry = (rest > 9) as usize;
        *digit = b'0' + (rest - 10 * carry) as u8;
        (number, length) = (tenth + carry, length + 1);
        if number == 0 && length >= digits {
            break;
        }
    }
    &buffer[buffer.len() - length..]
}
