//! Gives the shared library a soname when `PWL_SONAME` is set, as `make install` does.
//!
//! A plain build has none, so that programs can link and load `target/release/libpwl.so` as it is.

fn main() {
    println!("cargo::rerun-if-env-changed=PWL_SONAME");
    if let Ok(name) = std::env::var("PWL_SONAME") {
        let apple = std::env::var("CARGO_CFG_TARGET_VENDOR").is_ok_and(|vendor| vendor == "apple");
        let flag = if apple { "-install_name" } else { "-soname" };
        println!("cargo::rustc-link-arg-cdylib=-Wl,{flag},{name}");
    }
}
