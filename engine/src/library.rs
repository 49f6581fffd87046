//! Library mode reads only metadata symbols, so an object file with two symbols for each crate
//! stands in for the compiled library.

use crate::job::Job;
use anyhow::{Context, Result};
use object::write::{Object, StandardSection, Symbol, SymbolSection};
use object::{Architecture, BinaryFormat, Endianness, SymbolFlags, SymbolKind, SymbolScope};

const NAMESPACE_CODE: u8 = 6;
const UDL_FILE_CODE: u8 = 8;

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
    let mut library = Object::new(BinaryFormat::Elf, Architecture::X86_64, Endianness::Little);
    for item in &job.crates {
        let upper = item.name.to_uppercase();
        let namespace = encode(NAMESPACE_CODE, &[&item.name, &item.namespace])?;
        let udl_file = encode(
            UDL_FILE_CODE,
            &[&item.name, &item.namespace, &item.udl_stem],
        )?;
        add_symbol(
            &mut library,
            format!("UNIFFI_META_NAMESPACE_{upper}"),
            &namespace,
        );
        add_symbol(&mut library, format!("UNIFFI_META_UDL_{upper}"), &udl_file);
    }
    Ok(library.write()?)
}

fn encode(code: u8, strings: &[&str]) -> Result<Vec<u8>> {
    let mut bytes = vec![code];
    for text in strings {
        let length = u8::try_from(text.len());
        bytes.push(length.with_context(|| format!("the name {text} is over 255 bytes long"))?);
        bytes.extend_from_slice(text.as_bytes());
    }
    Ok(bytes)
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
