//! Scenes and points, from files, standard input or the command line.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use clap::Args;
use sectrix::{Arrangement, ExactPoint, Scene};

use crate::failure::Failure;
use crate::output::note;
use crate::progress;

/// One byte more than the library accepts, so that it can refuse an endless stream.
const MOST_BYTES: u64 = (512 << 20) + 1;

#[derive(Args)]
#[group(id = "source", required = true, multiple = false)]
pub struct Source {
    /// A scene (.curves), an SVG or a DXF file; - for standard input
    file: Option<PathBuf>,
    /// A line of a scene, in place of a file; may be repeated
    #[arg(short, long = "equation", value_name = "CURVE", allow_hyphen_values = true)]
    equations: Vec<String>,
}

/// Some bytes, with the name to call them by in a message.
pub struct Text {
    name: String,
    bytes: Vec<u8>,
}

impl Text {
    pub fn read(path: &Path) -> Result<Self, Failure> {
        let is_piped = path == Path::new("-");
        let name = if is_piped { "<stdin>".into() } else { path.display().to_string() };
        // Someone may be typing the input.
        progress::stage((!is_piped).then_some("reading"));
        let read = || -> std::io::Result<Vec<u8>> {
            let (source, size): (Box<dyn Read>, u64) = match is_piped {
                true => (Box::new(std::io::stdin()), 0),
                false => (Box::new(File::open(path)?), path.metadata()?.len()),
            };
            if size >= MOST_BYTES {
                // Untouched zero pages cost nothing, and the library refuses them by their number.
                return Ok(vec![0; MOST_BYTES as usize]);
            }
            let mut bytes = Vec::with_capacity(size as usize + 1);
            source.take(MOST_BYTES).read_to_end(&mut bytes)?;
            Ok(bytes)
        };
        Ok(Self { bytes: read().map_err(|error| Failure::io(format_args!("cannot read {name}"), &error))?, name })
    }

    pub fn from_lines(lines: &[String]) -> Self {
        Self { name: "-e".into(), bytes: lines.join("\n").into_bytes() }
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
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

    pub fn scene(&self) -> Result<Scene, Failure> {
        let scene = self.parse(Scene::read)?;
        scene.warnings().iter().for_each(|warning| note(&format!("warning: {}: {warning}", self.name)));
        Ok(scene)
    }

    /// The scene, which must not be a space curve.
    pub fn plane_scene(&self) -> Result<Scene, Failure> {
        let scene = self.scene()?;
        match scene.space_curve() {
            Some(_) => {
                Err(Failure::usage(format!("{}: this is a space curve, which only `approximate` takes", self.name)))
            }
            None => Ok(scene),
        }
    }

    pub fn points(&self) -> Result<Vec<ExactPoint>, Failure> {
        self.parse(sectrix::read_points)
    }

    fn parse<T>(&self, read: impl FnOnce(&[u8]) -> sectrix::Result<T>) -> Result<T, Failure> {
        progress::stage(Some("reading"));
        let outcome = read(&self.bytes);
        progress::stage(Some("computing"));
        self.blame(outcome)
    }
}

impl Source {
    pub fn text(&self) -> Result<Text, Failure> {
        self.file.as_deref().map_or_else(|| Ok(Text::from_lines(&self.equations)), Text::read)
    }

    /// The scene, which must not be a space curve.
    pub fn plane_scene(&self) -> Result<Scene, Failure> {
        self.text()?.plane_scene()
    }
}

/// The arrangement of a scene. It is never freed: that would only delay the end of the process.
pub fn arrange(scene: &Scene) -> Result<&'static Arrangement, Failure> {
    let mut map = scene.window().cloned().map_or_else(Arrangement::new, Arrangement::within);
    map.insert_all(scene.curves().iter().cloned())?;
    Ok(Box::leak(Box::new(map)))
}
