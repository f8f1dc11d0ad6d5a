//! `sectrix view`

mod server;

use clap::Args;
use sectrix::json::Writer;
use sectrix::viewer::{Engine, Upload, served_page};
use serde::Serialize;

use crate::failure::Failure;
use crate::operands::Source;
use crate::options::Options;
use crate::output::print;

/// Explore and edit a scene in the browser
///
/// The page is served to this computer alone, until Ctrl-C. The file is never changed: the page saves by download.
/// --timeout limits each computation.
#[derive(Args)]
#[command(after_help = "Examples:\n  sectrix view scene.curves\n  sectrix view -e 'y^2 = x^3 - x' --port 8000")]
#[command(mut_group("source", |group| group.required(false)))]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
    /// Listen on this port of 127.0.0.1 [default: any free one]
    #[arg(long)]
    port: Option<u16>,
}

#[derive(Serialize)]
struct Answer {
    url: String,
}

pub fn run(arguments: &Arguments, options: &Options) -> Result<(), Failure> {
    if options.output.is_some() {
        return Err(Failure::usage("`view` writes no file; for a page to keep, use `arrange -o scene.html`"));
    }
    options.start_threads()?;
    let source = &arguments.source;
    let text = source.text()?;
    // A scene file is not checked here: the page shows each error beside its line, where it can be mended.
    let page = match text.typed_lines()? {
        Some(lines) => served_page(&text.title(), &[], &[&lines, source.added_lines()].concat())?,
        None => {
            source.plane_scene_of(&text)?;
            let (snap, layers) = (source.reading.snap, &source.reading.layers);
            let file = text.parse(|bytes| Ok(Upload::new(&text.title(), bytes, snap, layers)))?;
            served_page(&text.title(), &[file], source.added_lines())?
        }
    };
    let (address, server) = server::start(arguments.port.unwrap_or(0), page, Engine::new(options.timeout))?;
    let url = format!("http://{address}/");
    print(&if options.json {
        Writer::new().document(&Answer { url })?
    } else {
        format!("Open {url} in a browser. Ctrl-C stops.")
    })?;
    server.join().map_err(|error| Failure::io("the server stopped", &error))
}
