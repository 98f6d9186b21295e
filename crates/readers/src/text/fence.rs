//! Markdown's fence, which comes with whatever is copied from a chat or a page.

use std::borrow::Cow;

/// Whether the line opens or closes a block of code, and holds no data itself.
pub(crate) fn is_fence(line: &str) -> bool {
    let line = line.trim();
    let name = line.trim_start_matches(['`', '~']);
    (line.starts_with("```") || line.starts_with("~~~"))
        && !name.contains(['[', '(', '"', ','])
        && !name.trim_start().starts_with(|c: char| c.is_ascii_digit())
}

/// The inside of a text's one Markdown fence, on the lines where it stood. Any other text stays
/// as it is.
///
/// ```
/// assert_eq!(readers::unfenced("Here it is:\n```json\n{}\n```\n"), "\n\n{}\n");
/// ```
pub fn unfenced(text: &str) -> Cow<'_, str> {
    let lines = || text.split_inclusive('\n');
    let mut fences = lines().enumerate().filter(|(_, line)| is_fence(line)).map(|(index, _)| index);
    match (fences.next(), fences.next(), fences.next()) {
        (Some(opening), closing, None) => {
            let inside = lines().take(closing.unwrap_or(usize::MAX)).skip(opening + 1);
            std::iter::repeat_n("\n", opening + 1).chain(inside).collect::<String>().into()
        }
        _ => text.into(),
    }
}
