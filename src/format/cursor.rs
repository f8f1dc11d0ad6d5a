//! A position in a text, from which errors get their line and column.

use crate::curve::limits::Budget;
use crate::error::{Error, Place, Result};

/// The address of a character. It becomes a line and a column only if an error needs them.
#[derive(Clone, Copy, Debug)]
pub(super) struct Mark(usize);

impl Mark {
    /// The start of a slice of the source.
    pub(super) fn of(slice: &str) -> Self {
        Self(slice.as_ptr().addr())
    }
}

/// The whole text that is being read, and the work that may be spent on it.
#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    pub(super) text: &'a str,
    pub(super) budget: &'a Budget,
}

impl<'a> Source<'a> {
    pub(super) fn cursor(self, slice: &'a str) -> Cursor<'a> {
        Cursor { source: self, rest: slice }
    }

    /// Gives an error the place of a mark, unless it has one or the mark is in another text.
    pub(super) fn locate(self, error: Error, mark: Mark) -> Error {
        let offset = mark.0.wrapping_sub(Mark::of(self.text).0);
        let Some(before) = self.text.get(..offset).filter(|_| error.place().is_none()) else { return error };
        let lone_returns = before.split('\r').skip(1).filter(|after| !after.starts_with('\n')).count();
        let line = 1 + before.bytes().filter(|&byte| byte == b'\n').count() + lone_returns;
        let column = 1 + before.chars().rev().take_while(|c| !matches!(c, '\n' | '\r')).count();
        error.at(Place { line, column })
    }

    pub(super) fn at<T>(self, mark: Mark, result: Result<T>) -> Result<T> {
        result.map_err(|error| self.locate(error, mark))
    }

    pub(super) fn error(self, mark: Mark, cause: impl Into<String>) -> Error {
        self.locate(Error::input(cause), mark)
    }
}

/// What is left to read of a line or a value.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub(super) source: Source<'a>,
    pub(super) rest: &'a str,
}

impl<'a> Cursor<'a> {
    pub(super) fn mark(&self) -> Mark {
        Mark::of(self.rest)
    }

    pub(super) fn advance(&mut self, bytes: usize) {
        self.rest = &self.rest[bytes..];
    }

    /// Skips spaces, and shows the next character.
    #[inline(always)]
    pub(super) fn peek(&mut self) -> Option<char> {
        match *self.rest.as_bytes() {
            [next @ b'!'..=b'~', ..] => Some(next.into()),
            [b' ', next @ b'!'..=b'~', ..] => {
                self.advance(1);
                Some(next.into())
            }
            _ => self.peek_past_spaces(),
        }
    }

    fn peek_past_spaces(&mut self) -> Option<char> {
        loop {
            let next = self.rest.chars().next()?;
            if !is_space(next) {
                return Some(next);
            }
            self.advance(next.len_utf8());
        }
    }

    #[inline(always)]
    pub(super) fn eat(&mut self, wanted: char) -> bool {
        let found = self.peek() == Some(wanted);
        if found {
            self.advance(wanted.len_utf8());
        }
        found
    }

    pub(super) fn expect(&mut self, wanted: char) -> Result<()> {
        if self.eat(wanted) { Ok(()) } else { Err(self.expected(&format!("`{wanted}`"))) }
    }

    pub(super) fn expect_end(&mut self, otherwise: &str) -> Result<()> {
        if self.peek().is_none() { Ok(()) } else { Err(self.expected(otherwise)) }
    }

    /// Skips spaces, and shows the letters that follow, as far as they can be one word.
    pub(super) fn word(&mut self) -> &'a str {
        const LONGEST: usize = 48;
        self.peek();
        &self.rest[..self.rest.bytes().take(LONGEST).take_while(u8::is_ascii_alphabetic).count()]
    }

    pub(super) fn eat_word(&mut self, wanted: &str) -> bool {
        let found = self.word().eq_ignore_ascii_case(wanted);
        if found {
            self.advance(wanted.len());
        }
        found
    }

    pub(super) fn expected(&mut self, what: &str) -> Error {
        let found = match (self.word(), self.peek()) {
            (_, None) => "nothing".into(),
            ("", Some(next)) => quoted(&self.rest[..next.len_utf8()]),
            (word, _) => quoted(word),
        };
        self.source.error(self.mark(), format!("expected {what}, but found {found}"))
    }
}

/// Also the characters without width that come along when text is pasted or files are joined.
pub(super) fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2062}' | '\u{feff}' | '\u{1a}')
}

/// The user's text for a message: short, and harmless to a terminal.
pub(super) fn quoted(text: &str) -> String {
    const SHOWN: usize = 40;
    let safe = |c: char| if c.is_control() { c.escape_default().collect() } else { String::from(c) };
    let shown: String = text.chars().take(SHOWN).map(safe).collect();
    format!("`{shown}{}`", if text.chars().nth(SHOWN).is_some() { "…" } else { "" })
}

/// The lines of a text, whichever way they end.
pub(super) fn lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    // One search of the whole text is much quicker than one a line.
    let has_returns = text.contains('\r');
    text.lines().flat_map(move |line| line.splitn(if has_returns { usize::MAX } else { 1 }, '\r'))
}
