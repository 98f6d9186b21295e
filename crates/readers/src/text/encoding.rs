//! UTF-8 and UTF-16, with or without a byte-order mark.

use std::io::{self, BufRead, BufReader, Read};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::error::Error;

/// The largest text that is read whole.
const MOST_BYTES: u64 = 1 << 29;

pub(crate) type Source<'a> = Box<dyn Read + Send + 'a>;

/// The same text as UTF-8, without a byte-order mark or colours. This waits for the first bytes.
pub(crate) fn utf8<'a>(source: impl Read + Send + 'a) -> io::Result<Source<'a>> {
    let mut bytes = BufReader::new(Box::new(source) as Source<'a>);
    let start = bytes.fill_buf()?;
    // UTF-16 with no mark shows by the zero byte of its first character.
    let (encoding, mark) = Encoding::for_bom(start).unwrap_or(match start {
        [1..0x80, 0, ..] => (UTF_16LE, 0),
        [0, 1..0x80, ..] => (UTF_16BE, 0),
        _ => (UTF_8, 0),
    });
    bytes.consume(mark);
    if encoding == UTF_8 {
        return Ok(Box::new(Colourless { source: Box::new(bytes), escape: 0 }));
    }
    let decoder = DecodeReaderBytesBuilder::new().encoding(Some(encoding)).build(bytes);
    Ok(Box::new(Colourless { source: Box::new(decoder), escape: 0 }))
}

/// Drops the codes, such as `ESC[1;32m`, that colour a terminal. Of any other, an `ESC` is left.
struct Colourless<'a> {
    source: Source<'a>,
    /// The bytes so far of the code that is being dropped.
    escape: u8,
}

impl Read for Colourless<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        const ESCAPE: u8 = 0x1b;
        loop {
            let (count, mut kept) = (self.source.read(buffer)?, 0);
            if count == 0
                || (self.escape == 0 && memchr::memchr(ESCAPE, &buffer[..count]).is_none())
            {
                return Ok(count);
            }
            for index in 0..count {
                match (self.escape, buffer[index]) {
                    (0, ESCAPE) | (1, b'[') | (2..64, b'0'..=b'9' | b';') => self.escape += 1,
                    (2.., b'm' | b'K') => self.escape = 0,
                    (escape, byte) => {
                        buffer[kept] = if escape == 0 { byte } else { ESCAPE };
                        (kept, self.escape) = (kept + 1, 0);
                    }
                }
            }
            if kept > 0 {
                return Ok(kept);
            }
        }
    }
}

/// Refuses a file that is too large to be read whole, for a caller who knows its size beforehand.
pub fn check_file_size(bytes: u64) -> Result<(), Error> {
    if bytes > MOST_BYTES { Err(Error::FileLimit { limit: MOST_BYTES }) } else { Ok(()) }
}

/// A whole text in UTF-8 or UTF-16. Bytes that are neither become U+FFFD.
pub fn read_text(source: impl Read + Send) -> Result<String, Error> {
    let mut bytes = Vec::new();
    utf8(source)?.take(MOST_BYTES + 1).read_to_end(&mut bytes)?;
    check_file_size(bytes.len() as u64)?;
    Ok(String::from_utf8(bytes)
        .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned()))
}
