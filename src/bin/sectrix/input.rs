//! Scenes and points, from files, standard input or the command line.

use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use sectrix::{Arrangement, ExactPoint, Scene};

use crate::failure::Failure;
use crate::output::note;
use crate::progress;

/// The library's limit. It is applied here too, so that a huge file or an endless stream is not held in memory.
const MOST_BYTES: u64 = 512 << 20;

/// A second reader of standard input would find it empty, and answer as if that were meant.
static IS_STDIN_READ: AtomicBool = AtomicBool::new(false);

/// Some bytes, with the name to call them by in a message.
pub struct Text {
    name: String,
    bytes: Vec<u8>,
}

impl Text {
    pub fn read(path: &Path) -> Result<Self, Failure> {
        let is_piped = path == Path::new("-");
        let name = if is_piped { "<stdin>".into() } else { path.display().to_string() };
        if is_piped && IS_STDIN_READ.swap(true, Ordering::Relaxed) {
            return Err(Failure::usage("standard input can be read only once; give a file for one `-`"));
        }
        // Someone may be typing the input.
        progress::stage((!is_piped).then_some("reading"));
        let read = || match is_piped {
            true => read_within_limit(std::io::stdin(), 0),
            false => read_within_limit(File::open(path)?, path.metadata()?.len()),
        };
        let cause = "the file is larger than 512 MiB, which is the limit; split it";
        let bytes = read().map_err(|error| Failure::io(format_args!("cannot read {name}"), &error))?;
        Ok(Self { bytes: bytes.ok_or_else(|| Failure::limit(format!("{name}:1:1: {cause}")))?, name })
    }

    pub fn from_lines(lines: &[String]) -> Self {
        Self { name: "-e".into(), bytes: lines.join("\n").into_bytes() }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    /// The lines of a scene file as they were typed; `None` for another format.
    pub fn typed_lines(&self) -> Result<Option<Vec<String>>, Failure> {
        self.blame(Scene::read_lines(&self.bytes))
    }

    /// The name of the file without its folder, which is no business of whoever is sent the page.
    pub fn title(&self) -> String {
        let name = Path::new(&self.name).file_name().filter(|_| !matches!(self.name.as_str(), "-e" | "<stdin>"));
        name.map_or("scene".into(), |name| name.to_string_lossy().into())
    }

    /// Names this text in an error about it.
    pub fn blame<T>(&self, outcome: sectrix::Result<T>) -> Result<T, Failure> {
        outcome.map_err(|error| Failure::in_file(&self.name, &self.bytes, error))
    }

    pub fn points(&self) -> Result<Vec<ExactPoint>, Failure> {
        let points = self.parse(sectrix::read_points)?;
        if points.is_empty() {
            self.warn("there are no points");
        }
        Ok(points)
    }

    pub fn warn(&self, warning: &str) {
        note(&format!("warning: {}: {warning}", self.name));
    }

    pub fn parse<T>(&self, read: impl FnOnce(&[u8]) -> sectrix::Result<T>) -> Result<T, Failure> {
        progress::stage(Some("reading"));
        let outcome = read(&self.bytes);
        progress::stage(Some("computing"));
        self.blame(outcome)
    }
}

/// `None` if there is too much. `size` is 0 for a stream.
fn read_within_limit(mut source: impl Read, size: u64) -> std::io::Result<Option<Vec<u8>>> {
    if size > MOST_BYTES {
        return Ok(None);
    }
    // Left to itself, the buffer of a stream would double once more at the limit.
    let (mut bytes, mut wanted) = (Vec::new(), if size == 0 { 1 << 16 } else { size } + 1);
    while bytes.len() as u64 <= MOST_BYTES {
        bytes.try_reserve_exact(wanted as usize + 1)?;
        if (source.by_ref().take(wanted).read_to_end(&mut bytes)? as u64) < wanted {
            return Ok(Some(bytes));
        }
        wanted = (3 * bytes.len() as u64).min((MOST_BYTES + 1).saturating_sub(bytes.len() as u64));
    }
    Ok(None)
}

/// The arrangement of a scene. It is never freed: that would only delay the end of the process.
pub fn arrange(scene: &Scene) -> Result<&'static Arrangement, Failure> {
    Ok(Box::leak(Box::new(scene.arrange()?)))
}
