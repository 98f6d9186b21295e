//! Cuts a stream of words into blocks.

use std::io::{ErrorKind, Read};
use std::marker::PhantomData;

use gf::{Field, Symbol};

use super::block::{Block, Piece};
use super::integers::is_plain;
use super::shape::{Shape, WordFormat};
use crate::error::Error;
use crate::meaning::widened;
use crate::symbols::SymbolRows;
use crate::text::encoding::Source;
use crate::text::rows::Rows;

/// A plain line is left to the full reader if it has more bytes than this for each symbol.
const MOST_BYTES_A_SYMBOL: usize = 16;

/// Reads words of one length, a [`Block`] at a time.
///
/// ```
/// use readers::{Batch, Block, WordFormat, WordReader};
///
/// let (field, text) = (gf::Field::<u8>::new(4)?, "1 2 3\n(a, ?, a + 1)\n");
/// let mut reader = WordReader::new(text.as_bytes(), &field, 3, WordFormat::Text)?.with_erasures();
/// let (mut block, mut batch) = (Block::default(), Batch::default());
/// let has_more = reader.cut(&mut block, 100, || false);
/// block.parse(&mut batch)?;
/// assert_eq!((has_more, &batch.symbols[..]), (false, &[1, 2, 3, 2, 0, 3][..]));
/// assert_eq!(batch.erasures_of(1), [1]);
/// # Ok::<(), readers::Error>(())
/// ```
pub struct WordReader<'a, S> {
    cutter: Cutter<'a>,
    symbol: PhantomData<S>,
}

struct Cutter<'a> {
    stream: Stream<'a>,
    shape: Shape,
    /// The words in all blocks so far.
    words: u64,
}

enum Stream<'a> {
    Text(Box<SymbolRows<'a>>),
    Raw(Source<'a>),
    Ended,
}

impl<'a, S: Symbol> WordReader<'a, S> {
    /// For words of `width` symbols. Text is UTF-8 or UTF-16: this waits for its first bytes.
    pub fn new(
        source: impl Read + Send + 'a,
        field: &Field<S>,
        width: usize,
        format: WordFormat,
    ) -> Result<Self, Error> {
        if !(1..=curves::MAX_POINTS).contains(&width) {
            return Err(Error::WordLength { found: width, limit: curves::MAX_POINTS });
        }
        let shape = Shape { field: widened(field)?, width, takes_erasures: false };
        let stream = match format {
            WordFormat::Raw => Stream::Raw(Box::new(source)),
            WordFormat::Text => {
                Stream::Text(SymbolRows::new(Rows::open(source)?, &shape.field, width).into())
            }
        };
        Ok(Self { cutter: Cutter { stream, shape, words: 0 }, symbol: PhantomData })
    }

    /// Takes `?` for an erasure. Otherwise it is refused.
    pub fn with_erasures(mut self) -> Self {
        self.cutter.shape.takes_erasures = true;
        self
    }

    /// Fills `block` with up to `most_words` words, and says whether more may follow. An error
    /// travels in the block, so that it keeps its place among the words.
    ///
    /// Whoever writes the stream may be waiting for an answer. So where a block that has a word
    /// would need more input, it ends if `is_idle` says that none is ready.
    pub fn cut(
        &mut self,
        block: &mut Block<S>,
        most_words: usize,
        is_idle: impl Fn() -> bool,
    ) -> bool {
        self.cutter.cut(&mut block.piece, most_words.max(1), &is_idle)
    }
}

impl Cutter<'_> {
    fn cut(&mut self, piece: &mut Piece, most_words: usize, is_idle: &dyn Fn() -> bool) -> bool {
        (piece.shape, piece.first_word) = (Some(self.shape.clone()), self.words);
        piece.symbols.clear();
        piece.erased.clear();
        piece.lines.clear();
        piece.line_ends.clear();
        let mut cut = Cut { piece, shape: &self.shape, words: 0, most_words, is_idle };
        let has_more = match &mut self.stream {
            Stream::Raw(source) => cut.raw(source),
            Stream::Text(rows) => {
                cut.piece.raw.clear();
                let has_more = cut.text(rows);
                cut.piece.skipped = std::mem::take(&mut rows.rows.skipped);
                cut.piece.notes = std::mem::take(&mut rows.rows.notes);
                has_more
            }
            Stream::Ended => {
                cut.piece.raw.clear();
                Ok(false)
            }
        };
        self.words += cut.words as u64;
        if !matches!(has_more, Ok(true)) {
            self.stream = Stream::Ended;
        }
        piece.error = has_more.err();
        !matches!(self.stream, Stream::Ended)
    }
}

/// The filling of one block.
struct Cut<'a> {
    piece: &'a mut Piece,
    shape: &'a Shape,
    words: usize,
    most_words: usize,
    is_idle: &'a dyn Fn() -> bool,
}

enum Line {
    Taken,
    /// It has not come yet, and the words before it must be answered first.
    Awaited,
    /// It is for the full reader.
    Other,
}

impl Cut<'_> {
    fn text(&mut self, rows: &mut SymbolRows) -> Result<bool, Error> {
        for _ in 0..self.most_words {
            match self.next_line(rows)? {
                Line::Taken => continue,
                Line::Awaited => break,
                Line::Other => {}
            }
            if rows.rows.needs_input() && self.should_answer() {
                break;
            }
            self.piece.parse_lines(self.shape)?;
            if !self.piece.read_word(rows, self.shape, self.is_idle)? {
                return Ok(false);
            }
            self.words += 1;
        }
        Ok(true)
    }

    /// Takes the next line into the block unparsed, if it is plain.
    fn next_line(&mut self, rows: &mut SymbolRows) -> Result<Line, Error> {
        while rows.is_between_lines() {
            let chars = rows.rows.chars();
            let number = chars.place.line;
            let (line, is_whole) = chars.pending_line();
            if line.len() > MOST_BYTES_A_SYMBOL * self.shape.width || !is_plain(line) {
                break;
            } else if is_whole {
                self.piece.push_line(line, number);
                self.words += usize::from(line.iter().any(|&byte| byte >= b'0'));
                let length = line.len();
                chars.skip_line(length);
                return Ok(Line::Taken);
            } else if self.should_answer() {
                return Ok(Line::Awaited);
            } else if !chars.refill()? {
                break;
            }
        }
        Ok(Line::Other)
    }

    fn should_answer(&self) -> bool {
        self.words > 0 && (self.is_idle)()
    }

    fn raw(&mut self, source: &mut Source) -> Result<bool, Error> {
        /// No block is longer, however many words are asked for.
        const MOST_BYTES: usize = 1 << 26;
        let (bytes, expected) = (&mut self.piece.raw, self.shape.word_bytes());
        bytes.resize(self.most_words.min(MOST_BYTES / expected) * expected, 0);
        let mut filled = 0;
        let has_more = loop {
            match source.read(&mut bytes[filled..]) {
                Ok(0) => break Ok(false),
                Ok(count) => filled += count,
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                Err(error) => break Err(error),
            }
            if filled == bytes.len() || (filled % expected == 0 && (self.is_idle)()) {
                break Ok(true);
            }
        };
        self.words = filled / expected;
        bytes.truncate(self.words * expected);
        match (has_more?, filled % expected) {
            (has_more, 0) => Ok(has_more),
            (_, found) => {
                let word = self.piece.first_word + self.words as u64 + 1;
                Err(Error::RawLength { word, expected, found })
            }
        }
    }
}
