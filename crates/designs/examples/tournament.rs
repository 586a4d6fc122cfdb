//! Prints the schedule of a tournament in which any two players meet exactly once.
//!
//! The first argument is the number of players in a game, and the others are the players' names:
//!
//! ```sh
//! cargo run --example tournament -- 2 Red Green Blue Black White
//! cargo run --example tournament -- 4 $(seq 16)
//! ```

use burst_designs::Packing;
use std::{env, error::Error, process::ExitCode};

/// What to schedule if there are no arguments.
const DEFAULT: [&str; 6] = ["2", "Red", "Green", "Blue", "Black", "White"];

/// A design with a point for each player and a block for each game, where every pair meets.
fn games(players: u64, seats: u64) -> Result<Packing, Box<dyn Error>> {
    let dimension = players.checked_ilog(seats).filter(|&power| seats.pow(power) == players);
    match (seats, dimension) {
        (2, _) => Ok(Packing::pairs(players)?),
        (_, Some(dimension)) => Ok(Packing::affine(seats, dimension)?),
        (3, None) if players == 15 => Ok(Packing::projective(2, 3)?),
        _ => Err(format!("no schedule for {players} players in games of {seats}").into()),
    }
}

fn print_schedule(arguments: &[String]) -> Result<(), Box<dyn Error>> {
    let (seats, names) = (&arguments[0], &arguments[1..]);
    let seats = seats.parse().map_err(|_| format!("{seats:?} is not a number of seats"))?;
    let design = games(names.len() as u64, seats)?;
    for (number, round) in (1..).zip(design.parallel_classes()?) {
        println!("Round {number}");
        let mut resting: Vec<Option<&str>> = names.iter().map(|name| Some(&name[..])).collect();
        for game in round {
            let players = design.blocks()[game].iter();
            let seated: Vec<_> =
                players.filter_map(|&player| resting[player as usize].take()).collect();
            println!("  {}", seated.join(" - "));
        }
        resting.iter().flatten().for_each(|name| println!("  {name} has a bye"));
    }
    Ok(())
}

fn main() -> ExitCode {
    let mut arguments: Vec<String> = env::args().skip(1).collect();
    if arguments.is_empty() {
        arguments = DEFAULT.map(String::from).into();
    }
    match print_schedule(&arguments) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
