//! Results on standard output and in files.

use std::io::{ErrorKind, Write};
use std::path::Path;
use std::sync::{Mutex, MutexGuard, PoisonError};

use sectrix::{Repair, json};

use crate::failure::Failure;
use crate::options::Options;
use crate::progress;

static WRITING: Mutex<()> = Mutex::new(());

/// Waits for a file that is being written, and keeps others from starting.
pub fn stop_writing() -> MutexGuard<'static, ()> {
    WRITING.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A line on standard error. If that is closed, there is no one to tell.
pub fn note(line: &str) {
    let _line_is_clear = progress::erase();
    _ = writeln!(std::io::stderr(), "{line}");
}

/// "1 vertex", "2 vertices".
pub fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

pub fn json_writer(options: &Options, repairs: &[Repair]) -> json::Writer {
    json::Writer::new().with_digits(options.digits.map(|digits| digits as usize)).with_repairs(repairs)
}

/// A file extension, and how to make such a file.
pub type Format<'a> = (&'static str, &'a dyn Fn() -> Result<String, Failure>);

/// The extension of the output file, which must be `json` or one of the others, in a folder that is there.
/// Commands ask before they compute.
pub fn check_format(options: &Options, others: &[&str]) -> Result<Option<String>, Failure> {
    let Some(path) = &options.output else { return Ok(None) };
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    if extension != "json" && !others.contains(&extension.as_str()) {
        let known: String = others.iter().map(|other| format!(", .{other}")).collect();
        let message = format!("{}: this command writes only .json{known}; change the extension", path.display());
        return Err(Failure::usage(message));
    }
    path.with_file_name(".").metadata().map_err(|error| cannot_write(path, &error))?;
    Ok(Some(extension))
}

fn cannot_write(path: &Path, error: &std::io::Error) -> Failure {
    Failure::io(format_args!("cannot write {}", path.display()), error)
}

/// Writes the output file if one is asked for, and prints the JSON or the summary.
pub fn deliver(
    options: &Options,
    summary: impl FnOnce() -> Result<String, Failure>,
    json: impl Fn() -> Result<String, Failure>,
    formats: &[Format],
) -> Result<(), Failure> {
    progress::stage(Some("preparing the result"));
    let known: Vec<&str> = formats.iter().map(|format| format.0).collect();
    if let Some((extension, path)) = check_format(options, &known)?.zip(options.output.as_ref()) {
        let contents = formats.iter().find(|format| format.0 == extension).map_or_else(&json, |format| format.1())?;
        write_whole(path, &contents).map_err(|error| cannot_write(path, &error))?;
    }
    print(&if options.json { json()? } else { summary()? })
}

pub fn print(text: &str) -> Result<(), Failure> {
    progress::stage(None);
    let mut out = std::io::stdout().lock();
    match writeln!(out, "{}", text.trim_end_matches('\n')).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(Failure::io("cannot write the result", &error)),
        _ => Ok(()),
    }
}

/// Writes beside the file and then renames, so that the file is either as it was or complete.
fn write_whole(path: &Path, contents: &str) -> std::io::Result<()> {
    // Through a link it is the target that is replaced.
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let old = path.metadata().ok();
    match &old {
        // A named pipe may never be read, so a time-out must not wait for it.
        Some(old) if !old.is_file() => return std::fs::write(path, contents),
        // Renaming would replace a file that the user may not write to.
        Some(_) => _ = std::fs::File::options().write(true).open(&path)?,
        None => {}
    }
    let _guard = stop_writing();
    let draft = path.with_file_name(format!(".sectrix-{}.tmp", std::process::id()));
    let written = std::fs::File::create_new(&draft).and_then(|mut file| {
        file.write_all(contents.as_bytes())?;
        old.map_or(Ok(()), |old| file.set_permissions(old.permissions()))
    });
    written.and_then(|()| std::fs::rename(&draft, &path)).inspect_err(|_| _ = std::fs::remove_file(&draft))
}
