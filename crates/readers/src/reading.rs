use std::fmt;

/// What a file holds, with the lines that were passed over to find it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reading<T> {
    /// What the file holds.
    pub value: T,
    /// Its titles and headers, which a program should show to its user.
    pub skipped: Vec<Skipped>,
    /// Where the reading is legitimate, but may not be the one that was meant.
    pub notes: Vec<Note>,
}

impl<T> Reading<T> {
    pub(crate) fn new(value: T, skipped: Vec<Skipped>) -> Self {
        Self { value, skipped, notes: Vec::new() }
    }

    /// All that a program should show to its user, a line each: what was skipped, then the notes.
    pub fn remarks(&self) -> Vec<String> {
        remarks(&self.skipped, &self.notes)
    }
}

pub(crate) fn remarks(skipped: &[Skipped], notes: &[Note]) -> Vec<String> {
    skipped.iter().map(Skipped::to_string).chain(notes.iter().map(Note::to_string)).collect()
}

/// A doubt about a reading, with what to do about it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Note {
    /// The line that raised it, from 1, if one did.
    pub line: Option<u64>,
    /// What it says.
    pub text: String,
}

impl Note {
    pub(crate) fn header(line: u64) -> Self {
        let text = "this is read as a row, but may be the header that pandas writes: if so, use \
                    to_csv(path, header=False, index=False)";
        Self { line: Some(line), text: text.to_owned() }
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.line.iter().try_for_each(|line| write!(f, "line {line}: "))?;
        f.write_str(&self.text)
    }
}

/// A line that was taken for text and not for data.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Skipped {
    /// Its number, from 1.
    pub line: u64,
    /// What it says.
    pub text: String,
}

impl Skipped {
    pub(crate) fn row_names(line: u64, header: &str) -> Self {
        Self { line, text: format!("the names of the rows, and {}", header.trim()) }
    }
}

impl fmt::Display for Skipped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: skipped as a title or header: {:.60}", self.line, self.text)
    }
}
