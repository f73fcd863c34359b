//! The many names under which ION's files, sources and scripts speak of its ADMs.

/// Each ADM's number and names, the one in its metadata first.
const ADMS: [(u32, &[&str]); 10] = [
    (1, &["amp_agent"]),
    (2, &["bp_agent", "dtn_bp_agent"]),
    (3, &["ltp_agent", "dtn_ltp_agent"]),
    (5, &["ion_bp_admin", "dtn_ion_bpadmin", "dtn_bpadmin", "bpadmin"]),
    (6, &["ion_ipn_admin", "dtn_ion_ipnadmin", "dtn_ipnadmin", "ipnadmin"]),
    (7, &["ion_admin", "dtn_ion_ionadmin", "dtn_ionadmin"]),
    (8, &["ionsec_admin", "dtn_ion_ionsecadmin", "dtn_ionsec", "ionsec", "ion_ionsec_admin"]),
    (9, &["ion_ltp_admin", "dtn_ion_ltpadmin"]),
    (10, &["bpsec", "dtn_bpsec", "ion_bpsec_admin", "dtn_BundleProtocolSecurity"]),
    // What a build for BPv6 has in the place of bpsec.
    (10, &["sbsp", "dtn_sbsp"]),
];

/// The number of the ADM that `name` spells, and the name in that ADM's metadata.
pub fn adm_spelled(name: &[u8]) -> Option<(u32, &'static str)> {
    let found = ADMS.iter().find(|(_, names)| names.iter().any(|known| spells(name, known)));
    found.map(|&(number, names)| (number, names[0]))
}

/// ION joins the words of a name with any of `_ . / :`, and writes them in any case.
fn spells(name: &[u8], known: &str) -> bool {
    let plain = |&c: &u8| if b"./:".contains(&c) { b'_' } else { c.to_ascii_lowercase() };
    name.iter().map(plain).eq(known.as_bytes().iter().map(plain))
}
