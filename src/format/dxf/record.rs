//! The group codes of an ASCII DXF file, gathered into records.

use dashu_ratio::RBig;

use crate::control::checkpoint;
use crate::curve::Coordinates;
use crate::error::Result;
use crate::format::cursor::{Mark, Source, is_space, lines, quoted};

/// A group code and its value.
pub(super) type Group<'a> = (i16, &'a str);

const COMMENT: i16 = 999;

/// The groups up to `EOF`, without comments.
pub(super) fn read_groups(source: Source<'_>) -> Result<Vec<Group<'_>>> {
    let mut groups = Vec::new();
    let mut lines = lines(source.text.trim_start_matches(is_space)).map(|line| line.trim_matches(is_space));
    // A value can be empty, but a code cannot.
    while let Some((code, value)) = lines.find(|line| !line.is_empty()).zip(lines.next()) {
        let refusal =
            |_| source.error(Mark::of(code), format!("expected a DXF group code, but found {}", quoted(code)));
        match code.parse().map_err(refusal)? {
            COMMENT => {}
            0 if value.eq_ignore_ascii_case("EOF") => return Ok(groups),
            code => groups.push((code, value)),
        }
        if groups.len() % 4096 == 0 {
            checkpoint();
        }
    }
    match groups.last() {
        Some((0, last)) if last.eq_ignore_ascii_case("ENDSEC") => Ok(groups),
        _ => {
            Err(source
                .error(Mark::of(&source.text[source.text.len()..]), "the DXF has no end; the file may be cut off"))
        }
    }
}

/// A group 0, which names the kind, and the groups up to the next one.
#[derive(Clone, Copy)]
pub(super) struct Record<'a> {
    pub(super) groups: &'a [Group<'a>],
    pub(super) source: Source<'a>,
}

impl<'a> Record<'a> {
    pub(super) fn all(groups: &'a [Group<'a>], source: Source<'a>) -> Vec<Self> {
        groups.chunk_by(|_, (code, _)| *code != 0).map(|groups| Self { groups, source }).collect()
    }

    pub(super) fn kind(&self) -> &'a str {
        self.groups[0].1
    }

    pub(super) fn is(&self, kind: &str) -> bool {
        self.kind().eq_ignore_ascii_case(kind)
    }

    pub(super) fn mark(&self) -> Mark {
        Mark::of(self.kind())
    }

    pub(super) fn texts(&self, wanted: i16) -> impl Iterator<Item = &'a str> + use<'a> {
        self.groups.iter().filter(move |(code, _)| *code == wanted).map(|(_, value)| *value)
    }

    pub(super) fn numbers(&self, code: i16) -> Result<Vec<RBig>> {
        self.texts(code).map(|text| self.parse(text)).collect()
    }

    pub(super) fn number_or(&self, code: i16, default: RBig) -> Result<RBig> {
        self.texts(code).next().filter(|text| !text.is_empty()).map_or(Ok(default), |text| self.parse(text))
    }

    /// Zero if it is missing, as for most groups.
    pub(super) fn number(&self, code: i16) -> Result<RBig> {
        self.number_or(code, RBig::ZERO)
    }

    /// `code` is that of x.
    pub(super) fn point(&self, code: i16) -> Result<Coordinates> {
        Ok([self.number(code)?, self.number(code + 10)?])
    }

    /// The digits after the point, as a number is written.
    pub(super) fn decimals(&self, code: i16) -> usize {
        self.texts(code).next().and_then(|text| text.split_once(['.', ','])).map_or(0, |(_, digits)| digits.len())
    }

    /// Whether any of these groups has a number other than zero.
    pub(super) fn has_any(&self, codes: &[i16]) -> bool {
        let is_set = |text: &str| text.bytes().take_while(|byte| !byte.is_ascii_alphabetic()).any(|it| it > b'0');
        self.groups.iter().any(|(code, text)| codes.contains(code) && is_set(text))
    }

    /// A count or a set of flags; zero if it is missing. Some programs write every number with a point.
    pub(super) fn whole(&self, code: i16) -> Result<usize> {
        let Some(text) = self.texts(code).find(|text| !text.is_empty()) else { return Ok(0) };
        let fraction = text.split_once(['.', ',']).filter(|(_, digits)| digits.bytes().all(|digit| digit == b'0'));
        let whole = fraction.map_or(text, |(whole, _)| whole).parse();
        whole.map_err(|_| self.source.error(Mark::of(text), format!("expected a count, but found {}", quoted(text))))
    }

    /// A name, with the escapes undone that old versions use for letters beyond their code page.
    pub(super) fn name(&self, code: i16) -> String {
        let mut parts = self.texts(code).next().unwrap_or_default().split("\\U+");
        let unescaped = |part: &str| {
            let letter = part.get(..4).and_then(|digits| char::from_u32(u32::from_str_radix(digits, 16).ok()?));
            letter.map_or_else(|| format!("\\U+{part}"), |letter| format!("{letter}{}", &part[4..]))
        };
        parts.next().map(String::from).into_iter().chain(parts.map(unescaped)).collect()
    }

    /// One record for each group with this code, with the groups that follow it.
    pub(super) fn list(&self, first: i16) -> impl Iterator<Item = Self> + use<'a> {
        let (source, items) = (self.source, self.groups.chunk_by(move |_, (code, _)| *code != first));
        items.filter(move |groups| groups[0].0 == first).map(move |groups| Self { groups, source })
    }

    /// `code` is that of x.
    pub(super) fn points(&self, code: i16) -> Result<Vec<Coordinates>> {
        self.list(code).map(|item| item.point(code)).collect()
    }

    fn parse(&self, text: &'a str) -> Result<RBig> {
        // No program groups thousands here, but some write the decimal comma of their locale.
        let with_point = text.contains(',').then(|| text.replacen(',', ".", 1));
        let mut cursor = self.source.cursor(with_point.as_deref().unwrap_or(text));
        let number = cursor.number().and_then(|number| cursor.expect_end("the end of the number").map(|()| number));
        self.source.at(Mark::of(text), number)
    }
}
