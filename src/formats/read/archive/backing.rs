//! The bytes of an archive, in a form that each thread can clone and read by itself.

use std::fs::File;
use std::io::{self, BufReader, Cursor, Read, Seek, SeekFrom};
use std::path::Path;
use std::sync::Arc;

pub enum Backing {
    /// A clone opens the file anew when it is first read, so an archive that nobody reads keeps no file open.
    Disk {
        path: Arc<Path>,
        file: Option<BufReader<File>>,
    },
    Memory(Cursor<Arc<[u8]>>),
}

trait ReadAndSeek: Read + Seek {}

impl<T: Read + Seek> ReadAndSeek for T {}

impl Backing {
    pub fn on_disk(path: &Path) -> Self {
        Self::Disk { path: path.into(), file: None }
    }

    pub fn in_memory(bytes: Vec<u8>) -> Self {
        Self::Memory(Cursor::new(bytes.into()))
    }

    fn opened(&mut self) -> io::Result<&mut dyn ReadAndSeek> {
        match self {
            Self::Disk { file: Some(file), .. } => Ok(file),
            Self::Disk { path, file } => Ok(file.insert(BufReader::new(File::open(path)?))),
            Self::Memory(cursor) => Ok(cursor),
        }
    }
}

impl Clone for Backing {
    fn clone(&self) -> Self {
        match self {
            Self::Disk { path, .. } => Self::Disk { path: path.clone(), file: None },
            Self::Memory(cursor) => Self::Memory(cursor.clone()),
        }
    }
}

impl Read for Backing {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.opened()?.read(buffer)
    }
}

impl Seek for Backing {
    fn seek(&mut self, position: SeekFrom) -> io::Result<u64> {
        self.opened()?.seek(position)
    }
}
