//! UTF-8 and UTF-16, with or without a byte-order mark.

use std::io::{self, BufRead, BufReader, Read};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::error::Error;

/// The largest text that is read whole.
const MOST_BYTES: u64 = 1 << 29;

pub(crate) type Source<'a> = Box<dyn Read + Send + 'a>;

/// The same text as UTF-8, without a byte-order mark. This waits for the first bytes.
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
        return Ok(Box::new(bytes));
    }
    Ok(Box::new(DecodeReaderBytesBuilder::new().encoding(Some(encoding)).build(bytes)))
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
