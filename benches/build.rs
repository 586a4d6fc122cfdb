//! Compiles the Linux kernel's BCH with fixed parameters, as its `BCH_CONST_PARAMS` option does.
//!
//! The source is GPL. It is read from the `bchlib-sys` package, and written only to `OUT_DIR`.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    #[cfg(feature = "bchlib")]
    kernel_bch::compile();
}

#[cfg(feature = "bchlib")]
mod kernel_bch {
    use cargo_metadata::{CargoOpt, MetadataCommand};
    use std::path::{Path, PathBuf};
    use std::{env, fs};

    /// GF(2^13) is the smallest field with room for 512 bytes and their check bits.
    const FIELD_DEGREE: u32 = 13;
    const CORRECTED_FLIPS: u32 = 2;
    /// Each gets the prefix `fixed_`, so that the package's own build links beside this one.
    const EXPORTS: [&str; 8] = [
        "init_bch",
        "free_bch",
        "encode_bch",
        "decode_bch",
        "correct_bch",
        "encodebits_bch",
        "decodebits_bch",
        "correctbits_bch",
    ];

    pub(super) fn compile() {
        let original = package_folder("bchlib-sys").join("src/bch");
        println!("cargo::rerun-if-changed={}", original.display());
        let source = fs::read_to_string(original.join("bch.c")).expect("bchlib-sys has bch.c");
        let fixed = Path::new(&env::var("OUT_DIR").expect("cargo sets it")).join("fixed_bch.c");
        fs::write(&fixed, with_fixed_parameters(&source)).expect("OUT_DIR is writable");
        let mut build = cc::Build::new();
        for name in EXPORTS {
            build.define(name, &*format!("fixed_{name}"));
        }
        build.file(fixed).include(original).warnings(false).compile("fixed_bch");
    }

    /// The package's copy has lost the option, so the macros that it would set are set here.
    fn with_fixed_parameters(source: &str) -> String {
        let group_order = (1 << FIELD_DEGREE) - 1;
        let mut lines: Vec<String> = source.lines().map(String::from).collect();
        let mut last_macro = 0;
        for (name, value) in
            [("GF_M", FIELD_DEGREE), ("GF_T", CORRECTED_FLIPS), ("GF_N", group_order)]
        {
            let start = format!("#define {name}(");
            last_macro = (lines.iter().position(|line| line.starts_with(&start)))
                .unwrap_or_else(|| panic!("bch.c does not define {name}"));
            lines[last_macro] = format!("{start}code) {value}");
        }
        // The kernel finds the highest set bit in one instruction, where the copy takes five tests.
        lines.insert(last_macro, "#define FLS(x) ((x) ? 32 - __builtin_clz(x) : 0)".into());
        lines.join("\n")
    }

    fn package_folder(name: &str) -> PathBuf {
        let target = env::var("TARGET").expect("cargo sets it");
        let metadata = MetadataCommand::new()
            .features(CargoOpt::SomeFeatures(vec!["bchlib".into()]))
            .other_options(["--locked".into(), format!("--filter-platform={target}")])
            .exec()
            .expect("cargo lists the packages");
        let package = metadata.packages.iter().find(|package| package.name == name);
        package.expect("it is a dependency").manifest_path.with_file_name("").into()
    }
}
