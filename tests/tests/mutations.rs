//! Seeded mutations of valid files, none of which may cause a panic.

use fastrand::Rng;
use tulpe_tests::hostile::TARGETS;

/// Drops, repeats or changes a stretch of bytes, or swaps two words.
fn mutate(bytes: &mut Vec<u8>, random: &mut Rng) {
    let start = random.usize(..=bytes.len());
    let stretch = start..bytes.len().min(start + random.usize(..24));
    match random.u8(..5) {
        0 => drop(bytes.drain(stretch)),
        1 => drop(bytes.splice(start..start, bytes[stretch].to_vec())),
        2 => bytes.insert(start, random.u8(..)),
        _ => {
            let mut words: Vec<_> = bytes.split(|&byte| byte == b' ').collect();
            let first = random.usize(..words.len());
            let second = random.usize(..words.len());
            words.swap(first, second);
            *bytes = words.join(&b' ');
        }
    }
}

#[test]
fn no_mutation_panics() {
    for target in TARGETS {
        let seeds = (target.seeds)();
        for valid in &seeds {
            (target.run)(valid);
        }
        for (seed, valid) in (0..400).zip(seeds.iter().cycle()) {
            let mut bytes = valid.clone();
            let mut random = Rng::with_seed(seed);
            for _ in 0..seed / 8 % 2 {
                mutate(&mut bytes, &mut random);
            }
            let before = bytes.clone();
            while bytes == before || bytes == *valid {
                mutate(&mut bytes, &mut random);
            }
            let outcome = std::panic::catch_unwind(|| (target.run)(&bytes));
            assert!(
                outcome.is_ok(),
                "{}, seed {seed}:\n{}",
                target.name,
                String::from_utf8_lossy(&bytes)
            );
        }
    }
}
