use std::io::{self, IsTerminal};

use anyhow::Result;
use clap::Args;
use formats::code_name;
use gf::Symbol;
use itertools::Itertools;
use permdec::Maps;
use serde_json::json;

use crate::code::CodeArgs;
use crate::options::{SearchArgs, Threads};
use crate::report::{self, Ending};
use crate::start::{Named, OnCode, Origin};

/// Find the whole group of a code, and print generators that --group reads
#[derive(Args)]
#[command(after_help = "\
Cut short by --time or Ctrl-C, it prints the subgroup found so far, and exits with 1.

Examples:
  permdec group --field 2 --generator samples/golay24.txt > m24.txt
  permdec group --field 9 --generator samples/cubics28.txt --maps monomial --json")]
pub(crate) struct Group {
    #[command(flatten)]
    search: SearchArgs,
    #[command(flatten)]
    code: CodeArgs,
}

impl OnCode for Group {
    fn options(&self) -> (Origin<'_>, Option<&Threads>) {
        (Origin::Arguments(&self.code), Some(&self.search.threads))
    }

    fn run<S: Symbol>(&self, named: Named<S>) -> Result<Ending> {
        let code = self.search.run(|budget| named.code.whole_group(budget))?;
        let (orbits, transitivity) = (code.group().orbits(), code.group().transitivity());
        let orbits = orbits.iter().map(Vec::len).sorted_unstable().rev().collect_vec();
        let (order, is_whole) = (code.group_order(), code.is_group_whole());
        let generators =
            code.group_generators().iter().map(|g| g.images().collect_vec()).collect_vec();
        let what = if is_whole { "the whole" } else { "cut short: a subgroup of the" };
        let (maps, name, action) = (code.maps(), code_name(&code), action(&orbits, transitivity));
        let summary = format!("{what} {maps} group of the {name} has order {order}");
        if self.search.json {
            named.announce();
            let [generators, orbits] = [json!(generators), json!(orbits)];
            report::print(format!(
                "{{\"order\":\"{order}\",\"generators\":{generators},\"complete\":{is_whole},\
                 \"orbits\":{orbits},\"transitivity\":{transitivity}}}\n"
            ))?;
        } else {
            let maps = if code.maps() == Maps::Permutation {
                String::new()
            } else {
                format!(" --maps {}", code.maps())
            };
            let rows = generators.iter().map(|images| images.iter().join(" ") + "\n").join("");
            report::print(format!(
                "# {summary}\n# {action}\n# generators as images from 0, for --group FILE{maps}\n{rows}"
            ))?;
            if !io::stdout().is_terminal() {
                report::note(format_args!("{summary}\n{action}"));
            }
        }
        Ok(Ending::success_if(is_whole))
    }
}

/// "it is 2-transitive", or "it has 5 orbits: 2 of size 8, 3 of size 1". The sizes fall.
fn action(orbits: &[usize], transitivity: usize) -> String {
    let sizes =
        orbits.iter().dedup_with_count().map(|(count, size)| format!("{count} of size {size}"));
    match transitivity {
        0 => format!("it has {} orbits: {}", orbits.len(), sizes.format(", ")),
        1 => "it is transitive".to_owned(),
        _ => format!("it is {transitivity}-transitive"),
    }
}
