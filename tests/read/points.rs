//! Lists of points.

use sectrix::{ExactPoint, read_points};

#[test]
fn tables_as_people_save_them() {
    let expected = [ExactPoint::try_from((1.5, -2.0)).unwrap(), ExactPoint::try_from((0.25, 1000.0)).unwrap()];
    for text in [
        "1.5 -2\n1/4   1e3 # the last\n",
        "\u{feff}x,y\r\n1.5,−2\r\n,\r\n\r\n0.25, 1000\r\n",
        "Survey of 2024, north field\n\nid\tY (mm)\tX (mm)\tnote\n1\t-2\t1.5\tfirst #1\n2\t1000\t.25\n",
        "sep=;\nx;y\n1,5;-2;\n0,25;1000;\n",
        "1,5 -2\n0,25 1000",
        "1,500;-2\r0,25;1000",
        "\"name\",\"x\",\"y\"\n\"a, b\",\"1,5\",\"-2\"\nc,\"0,25\",1000",
        "```\nname,x,y\n\"two\nlines\",1.5,-2\n5\" pipe,0.25,1000\n```",
        "# a,\"comment\ny (m) x (m)\n-2 1.5\n1000 .25",
        ",x,y\n0,1.5,-2\n1,0.25,1000",
        "east,north\n1.5,-2\n0.25,1000",
        "Points in x and y\n(1.5, -2)\n(0.25, 1000)",
    ] {
        assert_eq!(read_points(text.as_bytes()).as_deref(), Ok(&expected[..]), "{text}");
    }
    assert_eq!(read_points(b"x y\n"), Ok(Vec::new()));
}

#[test]
fn one_point() {
    for text in ["-1,1/2", "-1 0.5", " (-1, .5) "] {
        assert_eq!(text.parse(), ExactPoint::try_from((-1.0, 0.5)), "{text}");
    }
    for text in ["", "1", "1,2,3", "1/0,2", "a,b"] {
        assert!(text.parse::<ExactPoint>().is_err(), "{text}");
    }
}

#[test]
fn doubtful_tables_are_refused_with_the_reason() {
    for (text, place, cause) in [
        ("1 2\n3", "2:1", "two numbers"),
        ("1 2 3", "1:1", "header"),
        ("x,y\n1,5,2,5", "2:1", "4 values"),
        ("O.5 1\n2 3", "1:1", "`O.5` is not a number"),
        ("NaN NaN\n2 3", "1:1", "`NaN` is not a number"),
        ("1 2\n3 2024-01-02", "2:3", "not a number"),
        ("1,234\t5", "1:1", "thousands"),
        ("1.234;5\n1,5;2", "2:1", "thousands"),
        ("(1.5),(2)", "1:1", "`(1.5)` is not a number"),
        ("1,2\n#DIV/0!,3", "2:1", "`#DIV/0!` is not a number"),
        ("n,x,y\nA,1,2\nTotal,1,2", "3:1", "total"),
        ("only\nwords here", "1:1", "two numbers"),
    ] {
        let message = read_points(text.as_bytes()).unwrap_err().to_string();
        assert!(message.starts_with(&format!("{place}: ")) && message.contains(cause), "{text}: {message}");
    }
}

#[test]
fn a_row_that_is_named_like_a_comment_is_a_point() {
    let count = |text: &str| sectrix::read_points(text.as_bytes()).map(|points| points.len());
    assert_eq!(count("name,x,y\n#1,0,0\n# the far one, 2, 3\n#2,9,9\nC,1,2"), Ok(3));
    assert_eq!(count("#;x;y\n#1;0,5;0\n2;9;9"), Ok(2));
    assert_eq!(count("# x,y\n#1,2\n3,4\n#1 first try"), Ok(1));
    assert_eq!(count("x,y,z\n#1,2,3\n4,5,6"), Ok(1));
    assert!(count("#1,0,0\n#2,9,9").unwrap_err().to_string().contains("name x and y in a header"));
}
