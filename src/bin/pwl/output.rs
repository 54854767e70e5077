//! Standard output, or a file that appears whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::os::fd::AsFd;
use std::path::{Path, PathBuf};
use std::time::{SystemTime, UNIX_EPOCH};

use crate::failure::Result;
use crate::{process, terminal};

pub struct Output {
    file: BufWriter<File>,
    pub is_terminal: bool,
    /// The file that is being written, and the one that it is to replace.
    pending: Option<(PathBuf, PathBuf)>,
}

impl Output {
    pub fn open(path: Option<&Path>) -> Result<Self> {
        match path.filter(|path| !["-", "/dev/stdout"].iter().any(|name| path.as_os_str() == *name))
        {
            None => Ok(Self::direct(io::stdout().as_fd().try_clone_to_owned()?.into())),
            Some(path) => {
                Self::create(path).map_err(|error| format!("{}: {error}", path.display()).into())
            }
        }
    }

    fn direct(file: File) -> Self {
        let is_terminal = file.is_terminal();
        Self { file: BufWriter::with_capacity(1 << 16, file), is_terminal, pending: None }
    }

    fn create(path: &Path) -> io::Result<Self> {
        let existing = fs::metadata(path).ok();
        // A device or a pipe cannot be replaced, and a file that is write-protected must not be.
        if let Some(existing) = &existing {
            let file = File::options().write(true).open(path)?;
            if !existing.is_file() {
                return Ok(Self::direct(file));
            }
        }
        let target = if existing.is_some() { path.canonicalize()? } else { path.into() };
        let moment = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_nanos();
        let partial = target.with_file_name(format!(".pwl-{}-{moment:x}", std::process::id()));
        process::remove_on_sudden_end(&partial)?;
        let mut output = Self::direct(File::create_new(&partial)?);
        output.pending = Some((partial, target));
        if let Some(existing) = existing {
            output.file.get_ref().set_permissions(existing.permissions())?;
        }
        Ok(output)
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.flush()?;
        if let Some((partial, target)) = &self.pending {
            self.file.get_ref().sync_all()?;
            fs::rename(partial, target)?;
        }
        self.pending = None;
        Ok(())
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.is_terminal {
            terminal::hide_progress();
        }
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

impl Drop for Output {
    fn drop(&mut self) {
        if let Some((partial, _)) = &self.pending {
            let _ = fs::remove_file(partial);
        }
    }
}
