//! Lists of points, as programs print them and spreadsheets save them.

use std::str::FromStr;

use dashu_ratio::RBig;
use smallvec::SmallVec;

use super::cursor::{Mark, Source, is_space, quoted};
use super::decode::{START, decode};
use super::number::is_minus;
use crate::control::{checkpoint, guarded};
use crate::curve::ExactPoint;
use crate::curve::limits::Budget;
use crate::error::{Error, Result};

/// Reads a file with one point a line: two numbers, or a table whose header names the columns `x` and `y`.
///
/// Spaces, commas, tabs or semicolons separate the numbers, which may be fractions or have decimal commas.
/// Titles, comments and empty rows are skipped. In a table, a row that is named like `#1` is a point.
///
/// ```
/// let points = sectrix::read_points(b"name;x;y\nA;1,5;2\nB;1/4;-3\n")?;
/// assert_eq!(points, ["1.5 2".parse()?, "0.25 -3".parse()?]);
/// # Ok::<(), sectrix::Error>(())
/// ```
pub fn read_points(bytes: &[u8]) -> Result<Vec<ExactPoint>> {
    let text = decode(bytes)?.text;
    guarded(|| {
        let source = Source { text: &text, budget: &Budget::full() };
        let all = rows(&text).filter_map(Row::new);
        let header = find_header(all.clone());
        let (skipped, header) = (header.map_or(0, |(index, _)| index + 1), header.map(|(_, header)| header));
        let mut rows = all.skip(skipped).filter(|row| !row.is_remark() || row.is_numbered(header)).peekable();
        if header.is_none() && rows.clone().any(|row| !row.is_title()) {
            while rows.next_if(|row| row.is_title()).is_some() {}
        }
        let mut reader = Reader { source, header, marks: DecimalMarks::default() };
        let points = rows.map(|row| reader.point(row)).collect::<Result<_>>()?;
        reader.marks.check(source).map(|()| points)
    })
}

impl FromStr for ExactPoint {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if text.contains("root") {
            return super::text::read_algebraic_point(text);
        }
        let row = Row::new(text)
            .filter(|row| !row.is_remark())
            .ok_or_else(|| Error::input("expected a point such as `1,2`").at(START))?;
        guarded(|| {
            let source = Source { text, budget: &Budget::full() };
            let mut reader = Reader { source, header: None, marks: DecimalMarks::default() };
            let point = reader.point(row)?;
            reader.marks.check(source).map(|()| point)
        })
    }
}

/// The row that names the columns, and its index.
fn find_header<'a>(rows: impl Iterator<Item = Row<'a>> + Clone) -> Option<(usize, Header)> {
    let is_data = |row: &Row| if row.is_remark() { row.is_numbered(None) } else { row.starts_data() };
    let mut above = rows.clone().take_while(|row| !is_data(row)).enumerate();
    let plain = above.clone().filter(|(_, row)| !row.is_remark()).find_map(|(index, row)| Some((index, row.header()?)));
    // A header such as `#,x,y` looks like a comment, but a table with more than two columns needs it.
    plain.or_else(|| {
        above.find_map(|(index, row)| {
            let (header, next) = (row.header().filter(|header| header.width > 2)?, rows.clone().nth(index + 1)?);
            header.fits(next).then_some((index, header))
        })
    })
}

/// The lines of a table, in which a quoted field may hold line ends.
fn rows(text: &str) -> impl Iterator<Item = &str> + Clone {
    let (mut in_quotes, mut in_comment, mut previous) = (false, false, '\n');
    text.split(move |c: char| {
        let ends = matches!(c, '\n' | '\r') && !in_quotes;
        in_comment = !ends && (in_comment || (c == '#' && !in_quotes));
        // A quote inside a field, such as an inch sign, opens nothing.
        in_quotes ^= c == '"' && !in_comment && (in_quotes || matches!(previous, '\n' | '\r' | ',' | ';' | '\t' | '"'));
        previous = c;
        ends
    })
}

/// A line with something in it.
#[derive(Clone, Copy)]
struct Row<'a>(&'a str);

type Fields<'a> = SmallVec<[&'a str; 4]>;

#[derive(Clone, Copy)]
struct Header {
    /// Those of x and y.
    columns: [usize; 2],
    width: usize,
    separator: char,
}

impl Header {
    /// Whether a row has all the columns, with numbers for x and y.
    fn fits(self, row: Row) -> bool {
        let fields = row.split(self.separator);
        fields.len() <= self.width
            && self.columns.iter().all(|column| fields.get(*column).is_some_and(|it| is_numeric(it)))
    }
}

fn is_blank(c: char) -> bool {
    is_space(c) || matches!(c, ',' | ';' | '|' | '"')
}

impl<'a> Row<'a> {
    fn new(line: &'a str) -> Option<Self> {
        let content = line.trim_start_matches(is_blank);
        if content.is_empty() || content.starts_with("```") {
            return None;
        }
        // Only a whole point may stand in brackets: around one number they can mean a minus.
        let inside =
            line.trim_matches(is_blank).strip_prefix(['(', '[']).and_then(|rest| rest.strip_suffix([')', ']']));
        Some(Self(inside.filter(|inside| !inside.contains(['(', '['])).unwrap_or(line)))
    }

    fn first_word(self) -> &'a str {
        self.0.trim_start_matches(is_blank).split(is_blank).next().unwrap_or_default()
    }

    /// Whether it starts as a comment does. A spreadsheet's error value, such as `#DIV/0!`, is a lost point instead.
    fn is_remark(self) -> bool {
        let word = self.first_word();
        let is_shouted = word.ends_with(['!', '?']) && !word.contains(char::is_lowercase) && word.len() > 2;
        word.starts_with('#') && word != "#N/A" && !is_shouted
    }

    /// Whether what starts as a comment is a point with a name such as `#1`.
    fn is_numbered(self, header: Option<Header>) -> bool {
        let name = &self.first_word()[1..];
        match header {
            Some(header) => !name.is_empty() && header.fits(self),
            None => {
                name.parse::<u64>().is_ok() && matches!(self.fields()[..], [_, x, y] if is_numeric(x) && is_numeric(y))
            }
        }
    }

    /// A space stands for any run of spaces.
    fn separator(self) -> char {
        let line = self.without_comment();
        let mut found = SmallVec::<[char; 4]>::new();
        for bare in line.trim_matches(is_space).split('"').step_by(2) {
            found.extend([';', '\t', '|', ','].into_iter().filter(|&separator| bare.contains(separator)));
        }
        let separator = [';', '\t', '|', ','].into_iter().find(|separator| found.contains(separator));
        let loose = |c: char| line.split(is_space).any(|word| word.starts_with(c) || word.ends_with(c));
        match separator {
            // In `1,5 2,5` the commas are decimal.
            Some(',') if !loose(',') && matches!(self.split(' ')[..], [a, b] if is_numeric(a) && is_numeric(b)) => ' ',
            Some('\t') if loose(',') => ',',
            other => other.unwrap_or(' '),
        }
    }

    fn has_paired_quotes(self) -> bool {
        self.0.matches('"').count().is_multiple_of(2)
    }

    fn without_comment(self) -> &'a str {
        self.0
            .split_once('#')
            .map(|(content, _)| content)
            .filter(|content| content.ends_with(is_space))
            .unwrap_or(self.0)
    }

    fn split(self, separator: char) -> Fields<'a> {
        let (mut in_quotes, paired) = (false, self.has_paired_quotes());
        let cuts = |c: char| {
            in_quotes ^= c == '"' && paired;
            !in_quotes && (c == separator || (separator == ' ' && is_space(c)))
        };
        let wrapping = |c: char| is_space(c) || matches!(c, '"' | '\'');
        let fields = self.0.split(cuts).map(|field| field.trim_matches(wrapping));
        let mut fields: Fields = fields.filter(|field| separator != ' ' || !field.is_empty()).collect();
        while fields.last().is_some_and(|field| field.is_empty()) {
            fields.pop();
        }
        fields
    }

    /// The fields that hold something, in a file with no header.
    fn fields(self) -> Fields<'a> {
        let mut fields = Self(self.without_comment()).split(self.separator());
        fields.retain(|field| !field.is_empty());
        fields
    }

    fn starts_data(self) -> bool {
        matches!(self.fields()[..], [a, b, ..] if is_numeric(a) && is_numeric(b))
    }

    /// A row such as `abc 1` is no title: it may be a point with a typing error.
    fn is_title(self) -> bool {
        let fields = self.fields();
        let numbers = fields.iter().filter(|field| is_numeric(field)).count();
        numbers == 0 || (numbers == 1 && fields.len() > 2 && !is_numeric(fields[0]))
    }

    fn header(self) -> Option<Header> {
        let separator = self.separator();
        let mut fields = self.split(separator);
        // In `x (mm) y (mm)` the units are no columns.
        fields.retain(|field| separator != ' ' || !field.starts_with(['(', '[']));
        // Also `X (mm)` and `pos_x`, if no column has the bare name.
        let mentions =
            |field: &str, name| field.split(|c: char| !c.is_alphanumeric()).any(|w| w.eq_ignore_ascii_case(name));
        let column = |name| {
            let bare = fields.iter().position(|field| field.eq_ignore_ascii_case(name));
            bare.or_else(|| fields.iter().position(|field| mentions(field, name)))
        };
        let columns = [column("x")?, column("y")?];
        let is_sentence = separator == ' ' && fields.iter().any(|field| field.eq_ignore_ascii_case("and"));
        (columns[0] != columns[1] && !is_sentence).then_some(Header { columns, width: fields.len(), separator })
    }
}

/// Whether a field is meant as a number, be it a valid one or not.
fn is_numeric(field: &str) -> bool {
    let unsigned = field.trim_start_matches(|c| matches!(c, '+' | '(') || is_minus(c));
    unsigned.trim_start_matches(['.', ',']).starts_with(|c: char| c.is_ascii_digit())
        || ["nan", "inf", "infinity"].iter().any(|name| name.eq_ignore_ascii_case(unsigned))
}

struct Reader<'a> {
    source: Source<'a>,
    header: Option<Header>,
    marks: DecimalMarks<'a>,
}

impl<'a> Reader<'a> {
    fn point(&mut self, row: Row<'a>) -> Result<ExactPoint> {
        checkpoint();
        let (fields, columns, width) = match self.header {
            Some(Header { columns, width: 2, .. }) if row.fields().len() == 2 => (row.fields(), columns, 2),
            Some(Header { columns, width, separator }) => (row.split(separator), columns, width),
            None => (row.fields(), [0, 1], 2),
        };
        let cause = if fields.len() > width {
            format!(
                "this row has {} values, not {width}; use decimal points, and name x and y in a header",
                fields.len()
            )
        } else if fields.iter().any(|field| ["total", "sum"].iter().any(|word| word.eq_ignore_ascii_case(field))) {
            "this row looks like a total, not a point; remove it, or give it another name".into()
        } else if let [Some(x), Some(y)] = columns.map(|column| fields.get(column).filter(|field| !field.is_empty())) {
            self.marks.semicolons |= row.0.contains(';');
            return Ok(ExactPoint::rational([self.number(x)?, self.number(y)?]));
        } else {
            format!("expected two numbers, x and y, but found {}", quoted(row.0))
        };
        Err(self.source.error(Mark::of(row.0), cause))
    }

    fn number(&mut self, field: &'a str) -> Result<RBig> {
        self.marks.note(field);
        let with_point = field.contains(',').then(|| field.replace(',', "."));
        let mut cursor = self.source.cursor(with_point.as_deref().unwrap_or(field));
        let mut read = || {
            let Some(mut number) = cursor.try_number()? else { return Ok(None) };
            if cursor.eat('/') {
                let divisor = cursor.number()?;
                number = cursor.quotient(number, &divisor)?;
            }
            Ok(cursor.peek().is_none().then_some(number))
        };
        let refusal = || Error::input(format!("{} is not a number; write one like -1.5, 2e-3 or 1/3", quoted(field)));
        self.source.at(Mark::of(field), read().and_then(|number| number.ok_or_else(refusal)))
    }
}

/// The first number of each kind that shows what a comma means.
#[derive(Default)]
struct DecimalMarks<'a> {
    point: Option<&'a str>,
    comma: Option<&'a str>,
    /// Such as `1,234`.
    comma_or_thousands: Option<&'a str>,
    /// Spreadsheets write semicolons where the comma is decimal.
    semicolons: bool,
}

impl<'a> DecimalMarks<'a> {
    fn note(&mut self, field: &'a str) {
        if let Some((before, after)) = field.split_once(',') {
            let before = before.trim_start_matches(|c: char| !c.is_ascii_digit());
            let grouped = (1..=3).contains(&before.len()) && !before.starts_with('0') && after.len() == 3;
            if grouped { &mut self.comma_or_thousands } else { &mut self.comma }.get_or_insert(field);
        } else if field.contains('.') {
            self.point.get_or_insert(field);
        }
    }

    fn check(&self, source: Source) -> Result<()> {
        let Some(field) = self.comma.or(self.comma_or_thousands) else { return Ok(()) };
        let doubt = match self.point {
            Some(other) => format!("has a comma and {} has a point, so one may mark thousands", quoted(other)),
            None if self.comma.is_none() && !self.semicolons => "may have a decimal or a thousands comma".into(),
            None => return Ok(()),
        };
        Err(source.error(Mark::of(field), format!("{} {doubt}; use decimal points and no grouping", quoted(field))))
    }
}
