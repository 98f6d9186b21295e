//! What stands in a file only for the eye: fences, rules, prompts and continued lines.

use std::ops::Range;

use crate::fault::{Place, Result};
use crate::text::fence::is_fence;

/// The text with one kind of line end, and blanks for what only decorates it. Places stay as they are.
pub(super) fn without_decoration(text: &str) -> Result<String> {
    let text = text.replace("\r\n", "\n").replace(['\r', '\u{85}', '\u{2028}', '\u{2029}'], "\n");
    let (mut plain, mut fences) = (String::with_capacity(text.len()), 0);
    // In MATLAB `...` continues a line. numpy prints it for entries that are left out, but no `;`.
    let (has_semicolon, mut is_matlab) = (text.contains(';'), false);
    for (line, number) in text.split('\n').zip(1..) {
        let trimmed = line.trim();
        let is_fence = is_fence(line);
        fences += usize::from(is_fence);
        if fences > 2 {
            return Err(
                Place { line: number, column: 1 }.error("a second block of code begins here")
            );
        }
        if !(is_fence || is_rule(trimmed) || is_prompt(trimmed)) {
            let hidden = history_label(line).unwrap_or(0);
            plain.extend(std::iter::repeat_n(' ', hidden));
            is_matlab |= has_semicolon && line.contains('[');
            match line[hidden..].trim_end().strip_suffix("...") {
                Some(start) if is_matlab && !start.trim().is_empty() => {
                    plain.extend([start, " \\"]);
                }
                _ => plain.push_str(&line[hidden..]),
            }
        }
        plain.push('\n');
    }
    plain.pop();
    // GAP's `Display` puts a title and the rows of a matrix object between `<` and `>`.
    if plain.trim_start().starts_with('<') && plain.trim_end().ends_with("]>") {
        plain.truncate(plain.trim_end().len() - 1);
    }
    // Magma prints an indexed set as `{@ … @}`, and ends a group's constructor with its order.
    if let Some(order) = magma_order(&plain) {
        let blanks = plain[order.clone()].replace(|c| c != '\n', " ");
        plain.replace_range(order, &blanks);
    }
    Ok(plain.replace("{@", "{ ").replace("@}", " }"))
}

/// Where `: Order := 21` stands before a `>`.
fn magma_order(text: &str) -> Option<Range<usize>> {
    let (before, after) = text.split_once("Order :=")?;
    let rest = after.trim_start_matches(|c: char| c.is_ascii_digit() || c.is_whitespace());
    let start = before.trim_end().strip_suffix(':')?.len();
    rest.starts_with('>').then_some(start..text.len() - rest.len())
}

/// `[---+--]` between the blocks of a matrix in SageMath, `|---|:-:|` in Markdown, or a line of dashes.
fn is_rule(line: &str) -> bool {
    let inside = line.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).unwrap_or(line);
    let is_drawn_with = |marks: &str| inside.chars().all(|c| marks.contains(c));
    (line.len() >= 3 && inside.starts_with('-') && is_drawn_with("-+"))
        || (line.contains("--") && line.contains('|') && is_drawn_with("-|: "))
}

/// An empty prompt, copied with the output before it.
fn is_prompt(line: &str) -> bool {
    matches!(line, ">>" | ">>>" | "gap>" | "julia>")
}

/// The length of PARI's `%1 =` before a matrix, which would otherwise begin a comment.
fn history_label(line: &str) -> Option<usize> {
    let (number, value) = line.strip_prefix('%')?.split_once(" = ")?;
    let is_matrix = value.starts_with('[') || value.starts_with("Mat(");
    (is_matrix && number.parse::<u32>().is_ok()).then_some(line.len() - value.len())
}
