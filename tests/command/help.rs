//! What the command tells a person: help, completions, and messages that point into a line.

use std::process::Command;

/// Standard output and standard error.
fn run(arguments: &[&str]) -> [String; 2] {
    let output = Command::new(env!("CARGO_BIN_EXE_sectrix")).args(arguments).output().unwrap();
    [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap())
}

#[test]
fn every_command_has_an_example_and_is_completed() {
    let ([help, _], [script, _]) = (run(&["--help"]), run(&["completions", "fish"]));
    let listed = help.split_once("Commands:\n").unwrap().1.lines().take_while(|line| !line.starts_with("  help"));
    let commands: Vec<&str> =
        listed.filter_map(|line| line[2..].split(' ').next()).filter(|name| !name.is_empty()).collect();
    assert!(commands.contains(&"view"));
    for command in commands {
        let [help, _] = run(&[command, "--help"]);
        assert!(help.split_once("\nExample").unwrap().1.contains(&format!("sectrix {command} ")), "{help}");
        assert!(script.contains(&format!("-a \"{command}\"")), "{command}");
    }
}

#[test]
fn a_message_points_at_the_fault() {
    for scene in ["x = 1\ny = 2 + * x".into(), "x = 1\ry = 2 + * x\r".into(), format!("y = {}* x", "x + ".repeat(40))] {
        let [_, message] = run(&["arrange", "-e", &scene]);
        let [_, excerpt, mark] = message.lines().collect::<Vec<_>>()[..] else { panic!("{message}") };
        assert_eq!(excerpt.find('*'), mark.find('^'), "{message}");
    }
}
