//! zlib's CRC-32, four bits at a step. The usual table for eight would take 1 KiB of program memory.

const POLYNOMIAL: u32 = 0xedb8_8320;

static STEPS: [u32; 16] = {
    let (mut steps, mut at) = ([0; _], 0);
    while at < steps.len() {
        let (mut remainder, mut bit) = (at as u32, 0);
        while bit < 4 {
            (remainder, bit) = ((remainder >> 1) ^ ((remainder & 1) * POLYNOMIAL), bit + 1);
        }
        steps[at] = remainder;
        at += 1;
    }
    steps
};

/// The CRC of the bytes that gave `crc`, and then these. That of no bytes is 0.
#[inline(never)]
pub fn continued(crc: u32, bytes: &[u8]) -> u32 {
    let step = |remainder: u32| (remainder >> 4) ^ STEPS[remainder as usize % STEPS.len()];
    !bytes.iter().fold(!crc, |remainder, &byte| step(step(remainder ^ byte as u32)))
}
