//! Library mode reads only metadata symbols, so an object file with just those stands in for the
//! compiled library.

use crate::job::Job;
use anyhow::{Context, Result};
use object::write::{Object, StandardSection, Symbol, SymbolSection};
use object::{Architecture, BinaryFormat, Endianness, SymbolFlags, SymbolKind, SymbolScope};

pub fn write(job: &Job) -> Result<()> {
    Ok(std::fs::write(job.library_path(), build(job)?)?)
}

/// In hexadecimal, because the caller reads all output as text.
pub fn export(job: &Job) -> Result<()> {
    let digits: String = build(job)?
        .iter()
        .map(|byte| format!("{byte:02x}"))
        .collect();
    Ok(std::fs::write(job.out_dir().join("library.hex"), digits)?)
}

fn build(job: &Job) -> Result<Vec<u8>> {
    let metadata = std::fs::read(job.metadata_path())?;
    let mut library = Object::new(BinaryFormat::Elf, Architecture::X86_64, Endianness::Little);
    // UniFFI looks only at how a symbol's name starts, and sorts the items itself.
    for (index, buffer) in split_buffers(&metadata)?.iter().enumerate() {
        add_symbol(&mut library, format!("UNIFFI_META_ITEM_{index}"), buffer);
    }
    Ok(library.write()?)
}

/// Each buffer follows its length, which takes four bytes, the lowest first.
fn split_buffers(mut bytes: &[u8]) -> Result<Vec<&[u8]>> {
    let mut buffers = Vec::new();
    while !bytes.is_empty() {
        let length = bytes.get(..4).context("the metadata ends in a length")?;
        let end = 4 + u32::from_le_bytes(length.try_into()?) as usize;
        buffers.push(bytes.get(4..end).context("the metadata ends in a buffer")?);
        bytes = &bytes[end..];
    }
    Ok(buffers)
}

fn add_symbol(library: &mut Object, name: String, data: &[u8]) {
    let section = library.section_id(StandardSection::ReadOnlyData);
    let value = library.append_section_data(section, data, 1);
    library.add_symbol(Symbol {
        name: name.into_bytes(),
        value,
        size: data.len() as u64,
        kind: SymbolKind::Data,
        scope: SymbolScope::Dynamic,
        weak: false,
        section: SymbolSection::Section(section),
        flags: SymbolFlags::None,
    });
}
