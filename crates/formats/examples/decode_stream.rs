//! Removes a burst on one line x = a from each word of standard input, on the Hermitian
//! [64, 27, 32] code.
//!
//! `cargo run -p formats --example decode_stream < samples/damaged.txt`

use std::error::Error;
use std::io::{Write, stdin, stdout};

use formats::{Batch, Block, WordFormat, WordPrinter, WordReader, status_name};
use gf::Notation;
use permdec::{Budget, Code, Family, Status};

const BATCH_WORDS: usize = 1024;

fn main() -> Result<(), Box<dyn Error>> {
    let code = Code::<u8>::hermitian(4, 32)?;
    let decoder = code.decoder_for(Some(&Family::XBurst), &Budget::default())?;

    let (field, length) = (code.field(), code.length());
    let mut reader = WordReader::new(stdin(), field, length, WordFormat::Text)?.with_erasures();
    let printer = WordPrinter::new(field, WordFormat::Text, Notation::Integer)?;
    let (mut block, mut batch, mut has_more) = (Block::default(), Batch::default(), true);
    while has_more {
        has_more = reader.cut(&mut block, BATCH_WORDS, || false);
        block.parse(&mut batch)?;
        let statuses = decoder.decode_batch(&mut batch.symbols, &batch.erasures)?;
        let mut lines = Vec::new();
        for (word, status) in batch.symbols.chunks(length).zip(statuses) {
            match status {
                Status::Decoded { .. } => printer.word(&mut lines, word, &[]),
                failure => writeln!(lines, "{}", status_name(failure))?,
            }
        }
        stdout().write_all(&lines)?;
    }
    Ok(())
}
