//! What became of a received word, as a line of JSON.

use gf::Symbol;
use permdec::{Decoder, Outcome, Status};

use crate::names::{stage_name, status_name};
use crate::printer::json_list;

/// A word before and after [`Decoder::decode_batch`].
#[derive(Clone, Copy, Debug)]
pub struct DecodedWord<'a, S> {
    /// The word as it came.
    pub received: &'a [S],
    /// Its erased positions, in rising order.
    pub erasures: &'a [usize],
    /// What the decoder said.
    pub status: Status,
    /// The word as the decoder left it.
    pub word: &'a [S],
}

impl<S: Symbol> DecodedWord<'_, S> {
    /// Appends a line with the `status`. A decoded word also has `stage`, `codeword`, `message` and
    /// `error_positions`. An ambiguous one has `candidates`, for which it is decoded again.
    pub fn write_json(
        &self,
        out: &mut Vec<u8>,
        decoder: &Decoder<S>,
    ) -> Result<(), permdec::Error> {
        let text = |out: &mut Vec<u8>, parts: &[&str]| {
            parts.iter().for_each(|part| out.extend_from_slice(part.as_bytes()));
        };
        text(out, &[r#"{"status":""#, status_name(self.status), "\""]);
        if let Status::Decoded { stage, .. } = self.status {
            let message = decoder.code().encoder()?.message(self.word)?;
            text(out, &[r#","stage":""#, stage_name(stage), r#"","codeword":"#]);
            json_list(out, self.word);
            text(out, &[r#","message":"#]);
            json_list(out, &message);
            text(out, &[r#","error_positions":"#]);
            json_list(out, &self.error_positions());
        } else if self.status == Status::Ambiguous
            && let Outcome::Ambiguous(candidates) = decoder.decode(self.received, self.erasures)?
        {
            for (index, candidate) in candidates.iter().enumerate() {
                text(out, &[if index == 0 { r#","candidates":["# } else { "," }]);
                json_list(out, candidate);
            }
            text(out, &["]"]);
        }
        text(out, &["}\n"]);
        Ok(())
    }

    fn error_positions(&self) -> Vec<u16> {
        /// Errors are few, so runs of this many symbols are first compared whole.
        const RUN: usize = 32;
        let runs = self.word.chunks(RUN).zip(self.received.chunks(RUN)).enumerate();
        let changed = runs.filter(|(_, (new, old))| new != old).flat_map(|(run, (new, old))| {
            (run * RUN..).zip(new.iter().zip(old)).filter(|(_, (new, old))| new != old)
        });
        let errors = changed.filter(|(position, _)| self.erasures.binary_search(position).is_err());
        errors.map(|(position, _)| position as u16).collect()
    }
}
