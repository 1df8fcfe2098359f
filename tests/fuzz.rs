//! The program that `cargo xtask fuzz` runs. `TULPE_FUZZ` names the target.

#![no_main]

use tulpe_tests::hostile::TARGETS;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let name = std::env::var("TULPE_FUZZ").unwrap();
    let target = TARGETS.iter().find(|target| target.name == name).unwrap();
    (target.run)(bytes);
});
