//! `pwl hash`

use std::io::Write;

use pwl::Options;

use super::words::{json_trust, quoted};
use crate::arguments::Hash;
use crate::failure::Result;
use crate::stream::Job;
use crate::subject::Subject;

impl Job for Hash {
    fn run(&self, subject: &Subject, options: &Options, out: &mut dyn Write) -> Result<bool> {
        let form = subject.with_graph(|graph| Ok(pwl::canonical_form(graph, options)?))?;
        let (fingerprint, place) = (form.fingerprint(), &subject.place);
        if self.json {
            let (file, line, trust) = (quoted(&place.file), place.line, json_trust(form.report()));
            writeln!(
                out,
                r#"{{"fingerprint":"{fingerprint}","file":{file},"line":{line},{trust}}}"#
            )?;
        } else {
            writeln!(out, "{fingerprint}  {}", place.to_string().replace('\n', "\\n"))?;
        }
        Ok(true)
    }
}
