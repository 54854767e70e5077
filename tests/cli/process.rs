//! pwl as a Unix filter: order, pipes, output files, signals and terminals.

use std::fs::File;
use std::io::{BufRead, BufReader, Read, Write};
use std::os::fd::{FromRawFd, OwnedFd};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Stdio};
use std::ptr::null_mut;
use std::thread::sleep;
use std::time::Duration;

use crate::shell::{PETERSEN, Shell};

#[test]
fn answers_keep_the_order_of_small_and_large_graphs_up_to_a_fault() {
    let shell = Shell::new();
    let orders: Vec<_> =
        (0..9000).map(|i| if i % 4000 == 7 { 300 } else { 2 + i * i % 13 }).collect();
    let text: String = orders.iter().map(|n| format!("p edge {n} 0\n")).collect();
    shell.write("graphs", text + "p edge 2 1\ne 1 3\np edge 1 0\n");
    let out = shell.refuses("pwl info -j 4 graphs", "graphs:9002: vertex `3` is out of range");
    let found =
        out.lines().map(|line| line.split([' ', ',']).nth(1).unwrap().parse::<usize>().unwrap());
    assert!(found.eq(orders));
}

#[test]
fn a_closed_pipe_ends_an_endless_stream_quietly() {
    let shell = Shell::new();
    for (command, status) in [("info", "0"), ("closure", "0"), ("check", "141")] {
        let script = format!("yes {PETERSEN} | pwl {command} | head -1; echo ${{PIPESTATUS[1]}}");
        assert_eq!(shell.out(&script).lines().nth(1), Some(status));
    }
}

#[test]
fn an_output_file_appears_whole_or_not_at_all() {
    let shell = Shell::new();
    shell.out("echo old > kept; chmod 640 kept; ln -s kept link");
    shell.refuses("printf '@\\nD?\\n' | pwl closure -o new", "<stdin>:2: truncated");
    shell.refuses("printf '@\\nD?\\n' | pwl closure -o kept", "truncated");
    shell.refuses(&format!("ulimit -f 1; yes {PETERSEN} | pwl closure -o kept"), "cannot write");
    shell.refuses("echo @ | pwl closure -o absent/new", "absent/new: ");
    shell.refuses("echo @ | pwl closure -o /dev/full", "cannot write");
    assert_eq!(shell.out("ls -A; cat kept"), "kept\nlink\nold\n");

    shell.out("echo A_ | pwl closure -o link; pwl closure --to csv kept -o kept");
    assert_eq!(
        shell.out("ls -l kept | cut -c-10; readlink link; cat kept"),
        "-rw-r-----\nkept\n0,1\n1,0\n"
    );
}

fn start(shell: &Shell, script: &str, stderr: Stdio) -> Child {
    let mut command = shell.command(script);
    // SAFETY: `signal` is safe after a fork. A test in the background inherits an ignored SIGINT.
    unsafe {
        command.pre_exec(|| {
            libc::signal(libc::SIGINT, libc::SIG_DFL);
            Ok(())
        });
    }
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(stderr).spawn().unwrap()
}

#[test]
fn a_signal_leaves_no_file_behind() {
    let shell = Shell::new();
    for signal in [libc::SIGINT, libc::SIGTERM] {
        let mut child = start(&shell, "exec pwl closure -o result", Stdio::inherit());
        let mut input = child.stdin.take().unwrap();
        input.write_all(b"Bg\n").unwrap();
        while shell.out("ls -A").is_empty() {
            assert!(child.try_wait().unwrap().is_none());
        }
        // SAFETY: it has no preconditions.
        unsafe { libc::kill(child.id() as i32, signal) };
        assert_eq!(child.wait().unwrap().signal(), Some(signal));
        assert_eq!(shell.out("ls -A"), "");
    }
}

/// Feeds graphs slowly, and expects each answer before it sends the next.
fn converse(shell: &Shell, stderr: Stdio) -> Child {
    let mut child = start(shell, "exec pwl info", stderr);
    let mut input = child.stdin.take().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for _ in 0..3 {
        writeln!(input, "{PETERSEN}").unwrap();
        assert!(answers.next().unwrap().unwrap().starts_with("order 10, rank 3"));
        sleep(Duration::from_millis(500));
    }
    child
}

fn terminal() -> (File, OwnedFd) {
    let (mut master, mut slave) = (0, 0);
    // SAFETY: the two pointers are valid, the others may be null, and the descriptors are new.
    unsafe {
        assert_eq!(libc::openpty(&mut master, &mut slave, null_mut(), null_mut(), null_mut()), 0);
        (File::from_raw_fd(master), OwnedFd::from_raw_fd(slave))
    }
}

#[test]
fn progress_shows_on_a_terminal_only() {
    let shell = Shell::new();
    assert_eq!(converse(&shell, Stdio::piped()).wait_with_output().unwrap().stderr, b"");

    let (mut master, slave) = terminal();
    assert!(converse(&shell, slave.into()).wait().unwrap().success());
    let mut screen = Vec::new();
    // Linux reports the end of a terminal as an error.
    let _ = master.read_to_end(&mut screen);
    assert!(String::from_utf8_lossy(&screen).contains("graphs done"));

    let (_master, slave) = terminal();
    let drawn = shell.command("echo @ | pwl draw").stdout(slave).output().unwrap();
    assert_eq!(drawn.status.code(), Some(2));
}
