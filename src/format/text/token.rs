//! The signs of a formula, in the spellings of Python, Mathematica, LaTeX and the web.

use crate::format::cursor::Cursor;
use crate::format::number::is_minus;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Number,
    /// A fraction in one character, such as ½.
    Vulgar(u8, u8),
    /// One of x, y, z and t, in lower case.
    Variable(char),
    /// A word that means nothing here.
    Name,
    Plus,
    Minus,
    Times,
    Over,
    Power,
    Superscript,
    /// An opening bracket, known by the one that closes it.
    Open(char),
    Close(char),
    /// LaTeX's `\frac`.
    Frac,
    /// SymPy's `Rational`.
    Rational,
    Equal,
    Less,
    Greater,
    /// Anything else, such as a comma, a keyword or the end of the line.
    Other,
}

const KEYWORDS: [&str; 10] = ["and", "or", "then", "onward", "over", "from", "toward", "via", "to", "turned"];
const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

pub(super) fn superscript_digit(c: char) -> Option<usize> {
    SUPERSCRIPTS.iter().position(|&digit| digit == c)
}

/// Skips spacing, and shows the next token and its length in bytes.
pub(super) fn peek_token(cursor: &mut Cursor) -> (Token, usize) {
    loop {
        let Some(first) = cursor.peek() else { return (Token::Other, 0) };
        let (token, length) = match cursor.rest.as_bytes() {
            _ if cursor.at_digits() => (Some(Token::Number), 0),
            [b'*', b'*', ..] => (Some(Token::Power), 2),
            [b'=', b'=', ..] => (Some(Token::Equal), 2),
            [b'<', b'=', ..] => (Some(Token::Less), 2),
            [b'>', b'=', ..] => (Some(Token::Greater), 2),
            [b'$', ..] => (None, 1),
            [b'\\', b',' | b';' | b'!' | b' ' | b'(' | b')' | b'[' | b']' | b'\\', ..] => (None, 2),
            [b'\\', ..] => {
                let name = cursor.source.cursor(&cursor.rest[1..]).word();
                (latex_command(name), 1 + name.len())
            }
            _ if first.is_ascii_alphabetic() => {
                let (token, length) = word(cursor.word());
                (Some(token), length)
            }
            _ => (Some(character(first)), first.len_utf8()),
        };
        match token {
            Some(token) => return (token, length),
            None => cursor.advance(length),
        }
    }
}

fn word(word: &str) -> (Token, usize) {
    if word.bytes().all(|letter| matches!(letter.to_ascii_lowercase(), b'x' | b'y' | b'z' | b't')) {
        // `xy` is a product.
        (Token::Variable(word.as_bytes()[0].to_ascii_lowercase().into()), 1)
    } else if KEYWORDS.iter().any(|keyword| keyword.eq_ignore_ascii_case(word)) {
        (Token::Other, 0)
    } else {
        (if word == "Rational" { Token::Rational } else { Token::Name }, word.len())
    }
}

/// `None` for a command that only changes the look.
fn latex_command(name: &str) -> Option<Token> {
    Some(match name {
        "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" | "quad" | "displaystyle" => return None,
        "frac" | "dfrac" | "tfrac" => Token::Frac,
        "cdot" | "times" => Token::Times,
        "div" => Token::Over,
        "lt" | "le" | "leq" | "leqslant" => Token::Less,
        "gt" | "ge" | "geq" | "geqslant" => Token::Greater,
        _ => Token::Name,
    })
}

fn character(c: char) -> Token {
    match c {
        '+' | '＋' => Token::Plus,
        '*' | '·' | '×' | '⋅' | '∗' | '∙' => Token::Times,
        '/' | '÷' | '⁄' | '∕' => Token::Over,
        '^' | 'ˆ' => Token::Power,
        '(' => Token::Open(')'),
        '[' => Token::Open(']'),
        '{' => Token::Open('}'),
        ')' | ']' | '}' => Token::Close(c),
        '=' | '＝' => Token::Equal,
        '<' | '≤' | '⩽' | '≦' => Token::Less,
        '>' | '≥' | '⩾' | '≧' => Token::Greater,
        '𝑥' => Token::Variable('x'),
        '𝑦' => Token::Variable('y'),
        '𝑧' => Token::Variable('z'),
        '𝑡' => Token::Variable('t'),
        '½' => Token::Vulgar(1, 2),
        '⅓' => Token::Vulgar(1, 3),
        '⅔' => Token::Vulgar(2, 3),
        '¼' => Token::Vulgar(1, 4),
        '¾' => Token::Vulgar(3, 4),
        _ if is_minus(c) => Token::Minus,
        _ if c == '⁻' || superscript_digit(c).is_some() => Token::Superscript,
        _ if c.is_alphabetic() || c == '√' => Token::Name,
        _ => Token::Other,
    }
}
