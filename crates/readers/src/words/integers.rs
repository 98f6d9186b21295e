//! Lines of decimal integers, with no branch that depends on a digit.

/// The bytes that are scanned at once: one for each bit of a mask.
const WINDOW: usize = 64;
/// What must follow a line for `parse_line` to read whole windows, and a `u64` at any byte of one.
pub(super) const PADDING: usize = WINDOW + 8;

/// Of the bytes in a plain line, only digits and `?` have this bit.
const DIGIT_BITS: u64 = u64::from_le_bytes([0x10; 8]);
const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);

/// Whether a line holds only digits, erasures and simple separators, so that it is one word, none,
/// or an error, and leaves the reader as it found it. With no early exit, the loop is vectorised.
pub(super) fn is_plain(line: &[u8]) -> bool {
    let is_allowed = |byte: u8| {
        byte.is_ascii_digit() | (byte == b' ') | (byte == b'\t') | (byte == b',') | (byte == b'?')
    };
    line.iter().fold(0, |faults, &byte| faults | u8::from(!is_allowed(byte))) == 0
}

/// Appends the word on a plain line, which is the first `length` bytes of `text`. If that line is
/// anything but `width` numbers below `order`, this appends nothing and gives false.
pub(super) fn parse_line(
    text: &[u8],
    length: usize,
    (width, order): (usize, u32),
    symbols: &mut Vec<u16>,
) -> bool {
    let first = symbols.len();
    symbols.resize(first + width + WINDOW / 2, 0);
    let numbers = &mut symbols[first..];
    let found = match order {
        _ if has_erasure_or_empty_cell(&text[..length]) => None,
        ..=1000 => scan(text, length, numbers, short_number),
        _ => scan(text, length, numbers, long_number),
    };
    let is_word = found.is_some_and(|(count, largest)| count == width && largest < order);
    symbols.truncate(if is_word { first + width } else { first });
    is_word
}

fn has_erasure_or_empty_cell(line: &[u8]) -> bool {
    let pairs = line.iter().zip(line.get(1..).unwrap_or_default());
    let is_odd = |before: u8, byte: u8| (byte == b'?') | ((byte == b',') & (before < b'0'));
    line.starts_with(b"?") || pairs.fold(0, |odd, (&a, &b)| odd | u8::from(is_odd(a, b))) != 0
}

/// Fills `numbers`, and gives their count and the largest. None if there is no room.
#[inline(always)]
fn scan(
    text: &[u8],
    length: usize,
    numbers: &mut [u16],
    number: impl Fn(u64) -> u32,
) -> Option<(usize, u32)> {
    let (mut count, mut largest, mut last_digit) = (0, 0, 0);
    for offset in (0..length).step_by(WINDOW) {
        let window: &[u8; PADDING] = text[offset..].first_chunk()?;
        let digits = digit_mask(window) & u64::MAX >> (offset + WINDOW).saturating_sub(length);
        let mut starts = digits & !(digits << 1 | last_digit);
        last_digit = digits >> (WINDOW - 1);
        let slots = numbers.get_mut(count..count + starts.count_ones() as usize)?;
        count += slots.len();
        for slot in slots {
            let start = starts.trailing_zeros() as usize % WINDOW;
            starts &= starts.wrapping_sub(1);
            let value = number(u64::from_le_bytes(*window[start..].first_chunk()?) ^ ZEROS);
            (*slot, largest) = (value as u16, largest.max(value));
        }
    }
    Some((count, largest))
}

/// A bit for each byte that is a digit. The product gathers one bit of each byte in the top byte.
#[inline(always)]
fn digit_mask(window: &[u8; PADDING]) -> u64 {
    const GATHER: u64 = 0x0102_0408_1020_4080 >> 4;
    let words = window[..WINDOW].as_chunks().0.iter().map(|&bytes| u64::from_le_bytes(bytes));
    words.rfold(0, |mask, word| mask << 8 | (word & DIGIT_BITS).wrapping_mul(GATHER) >> 56)
}

/// The number at the start of eight digit values, or `u32::MAX` if it has more than three digits.
/// A shift aligns the last digit, and each product then joins neighbouring groups of digits.
#[inline(always)]
fn short_number(bytes: u64) -> u32 {
    let (bytes, ends) = (bytes as u32, (bytes & DIGIT_BITS) as u32);
    let digits = bytes.wrapping_shl(4_u32.wrapping_sub(ends.trailing_zeros()));
    let pairs = digits.wrapping_mul(1 + (10 << 8)) >> 8 & 0x00ff_00ff;
    if ends == 0 { u32::MAX } else { pairs.wrapping_mul(1 + (100 << 16)) >> 16 }
}

/// The same for up to seven digits.
#[inline(always)]
fn long_number(bytes: u64) -> u32 {
    let ends = bytes & DIGIT_BITS;
    let digits = bytes.wrapping_shl(4_u32.wrapping_sub(ends.trailing_zeros()));
    let pairs = digits.wrapping_mul(1 + (10 << 8)) >> 8 & 0x00ff_00ff_00ff_00ff;
    let fours = pairs.wrapping_mul(1 + (100 << 16)) >> 16 & 0x0000_ffff_0000_ffff;
    if ends == 0 { u32::MAX } else { (fours.wrapping_mul(1 + (10_000 << 32)) >> 32) as u32 }
}
