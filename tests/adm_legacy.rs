//! ION's built-in names, and holding legacy AMP against what an agent has.
#![cfg(all(feature = "ion-names", feature = "loaders"))]

use dtnma_ari::adm::{FieldList, Names, Registry};
use dtnma_ari::amp::{self, Dialect, Kind, Options, Type};
use dtnma_ari::ari::Id;
use dtnma_ari::{ErrorKind, SliceBuffer};

const OBJECTS: &str = include_str!("../src/adm/ion/objects.tsv");
const HEATER: &str = include_str!("adms/heater.json");
/// It has `bp_node_version` where ION has `bp_node_id`, and a control that ION lacks.
const SHIFTED: &str = r#"{"Mdat": [{"name": "name", "value": "bp_agent"}],
    "Edd": [{"name": "bp_node_version"}],
    "Ctrl": [{"name": "reset_all_counts", "parmspec": [{"type": "STR", "name": "why"}]},
             {"name": "reboot"}]}"#;

fn ion() -> Registry<Vec<u8>> {
    let mut registry = Registry::new(Vec::new());
    registry.add_ion_names().unwrap();
    registry
}

fn loaded(mut registry: Registry<Vec<u8>>, text: &str) -> Registry<Vec<u8>> {
    registry.load_text("file", text).unwrap();
    registry
}

fn warnings(names: Names, agent: Names, kind: Kind, text: &str) -> Vec<String> {
    let (mut buffer, mut found) = (Vec::new(), Vec::new());
    let value = amp::parse(&mut buffer, Dialect::Ion, kind, text, &names, &Options::DEFAULT);
    names.check_legacy(value.expect(text), agent, &mut |it| found.push(it.message().to_owned()));
    found
}

fn bytes(names: Names, text: &str) -> dtnma_ari::Result<Vec<u8>> {
    amp::parse(&mut Vec::new(), Dialect::Ion, Kind::Ari, text, &names, &Options::DEFAULT)?
        .to_bytes(Dialect::Ion)
}

#[test]
fn every_object_of_ion_is_at_its_position_with_its_fields() {
    let (registry, mut count) = (ion(), 0);
    for line in OBJECTS.lines().filter(|line| !line.starts_with('#')).skip(1) {
        let row: Vec<_> = line.split('\t').collect();
        let collections =
            ["CONST", "CTRL", "EDD", "", "OPER", "RPTT", "", "TBLT", "", "VAR", "MDAT"];
        let collection = collections.iter().position(|&name| name == row[2]).unwrap() as u8;
        let adm = registry.names().legacy_adm(Id::Number(row[1].parse().unwrap())).unwrap();
        let object = adm.object(collection, Id::Number(row[3].parse().unwrap())).unwrap();
        assert_eq!((adm.name().as_str(), object.name().as_str()), (row[0], row[4]));

        let len = |list| object.fields(list).count();
        let members = if row[2] == "OPER" { 0 } else { row[8].matches(':').count() };
        assert_eq!(len(FieldList::Parameters), row[7].matches(':').count(), "{line}");
        assert_eq!(len(FieldList::Entries) + len(FieldList::Columns), members, "{line}");
        // The check of the flag rests on this.
        assert_eq!(row[6] == "1", row[2] == "OPER" || !row[7].is_empty(), "{line}");
        count += 1;
    }
    assert_eq!(count, 374);
}

#[test]
fn the_types_are_those_that_the_agent_reads_and_sends() {
    let registry = ion();
    let field = |adm: &str, collection, object: &str, list, index| {
        let object =
            registry.names().legacy_adm(adm.into()).unwrap().object(collection, object.into());
        let field = object.unwrap().field(list, index).unwrap();
        (field.name.as_str(), field.type_code.and_then(Type::from_code))
    };
    let watch = |index| field("ion_bp_admin", 1, "watch", FieldList::Parameters, index);
    assert_eq!([watch(0), watch(1)], [("status", Some(Type::STR)), ("activity_spec", None)]);
    let entry = |template, index| field("bp_agent", 5, template, FieldList::Entries, index);
    assert_eq!(entry("full_report", 12), ("bundles_by_priority(2)", Some(Type::UVAST)));
    assert_eq!(entry("endpoint_report", 0), ("endpoint_active", Some(Type::UINT)));
}

#[test]
fn the_names_are_added_whole_or_not_at_all() {
    let mut memory = [0; 20_000];
    let mut small = Registry::new(SliceBuffer::new(&mut memory));
    assert_eq!(small.add_ion_names().unwrap_err().kind(), ErrorKind::NoMemory);
    assert!(small.names().legacy_adm(Id::Number(1)).is_err());

    ion().add_ion_names().unwrap();
    let mut contrary = loaded(Registry::new(Vec::new()), SHIFTED);
    assert_eq!(contrary.add_ion_names().unwrap_err().kind(), ErrorKind::Invalid);
}

#[test]
fn a_file_only_adds_to_the_built_in_names() {
    let registry = loaded(ion(), SHIFTED);
    let encoded = |text| bytes(registry.names(), text).unwrap();
    assert_eq!(encoded("ari:/IANA:bp_agent/EDD.bp_node_version"), b"\x82\x18\x2a\x41\x01");
    assert_eq!(encoded("ari:/IANA:bp_agent/CTRL.reboot"), b"\x81\x18\x29\x41\x01");
}

#[test]
fn ions_other_spellings_are_taken() {
    let registry = ion();
    let spellings = [
        (1, "IANA:Amp.Agent IANA:AMP.AGENT IANA/Amp.Agent Amp/Agent IANA:Amp/Agent Amp:Agent"),
        (2, "DTN:bp.agent ADM:dtn.bp_agent IANA:DTN.bp_agent DTN/bp_agent dtn_bp_agent"),
        (3, "IANA:DTN.ltp_agent ltp.agent"),
        (5, "IANA:DTN.bpadmin bpadmin DTN/ION/bpadmin IANA/DTN/ION/bpadmin dtn_ion_bpadmin"),
        (6, "IANA:DTN.ipnadmin ipnadmin DTN/ION/ipnadmin"),
        (7, "IANA:DTN.ionadmin ion.admin DTN/ION/ionadmin"),
        (8, "IANA:DTN.ionsec ionsec ion_ionsec_admin DTN/ION/ionsecadmin"),
        (9, "DTN/ION/ltpadmin dtn_ion_ltpadmin"),
        (10, "IANA:DTN.bpsec ion_bpsec_admin DTN:BundleProtocolSecurity"),
    ];
    for (number, names) in spellings {
        for name in names.split(' ') {
            let found = bytes(registry.names(), &format!("ari:/{name}/MDAT.name"));
            assert_eq!(found, Ok(vec![0x80, 0x18, 20 * number + 10, 0x41, 0]), "{name}");
        }
    }
    for name in ["IANA:agent", "IANA/", "DTN/ION", "a/b/c/d/e/amp_agent", "IANA:sbsp"] {
        let refusal = bytes(registry.names(), &format!("ari:/{name}/MDAT.name")).unwrap_err();
        assert_eq!((refusal.message(), refusal.offset()), ("no ADM of that name is loaded", 5));
    }
}

#[test]
fn an_object_that_the_agent_has_elsewhere_is_warned_of() {
    let (files, agent) = (loaded(Registry::new(Vec::new()), SHIFTED), ion());
    let check = |text| warnings(files.names(), agent.names(), Kind::Ac, text);
    assert_eq!(
        check("[ari:/bp_agent/EDD.bp_node_version, ari:/bp_agent/CTRL.reboot]"),
        [
            "EDD.bp_node_version is at position 0, where the agent's bp_agent has bp_node_id",
            "CTRL.reboot is at position 1, where the agent's bp_agent has nothing"
        ]
    );
    // The agent's parameters count, not the file's.
    assert!(check("[ari:/bp_agent/CTRL.reset_all_counts]").is_empty());

    let mut renumbered = Registry::new(Vec::new());
    renumbered.add_legacy_adm("bp_agent", 30).unwrap();
    let renumbered = loaded(renumbered, SHIFTED);
    assert_eq!(
        warnings(renumbered.names(), agent.names(), Kind::Ari, "ari:/bp_agent/CTRL.reboot"),
        ["CTRL.reboot is in ADM 30, but the agent's bp_agent is ADM 2"]
    );
}

#[test]
fn parameters_are_held_against_what_the_agent_reads() {
    let registry = ion();
    let cases = [
        ("bpadmin/CTRL.endpoint_del(\"ipn:5.2\")", ""),
        (
            "bpadmin/CTRL.endpoint_del('a')",
            "CTRL.endpoint_del: endpoint_id is read as STR, not BYTESTR",
        ),
        ("bpadmin/CTRL.endpoint_del", "CTRL.endpoint_del has 1 parameter(s), not 0"),
        ("bpadmin/CTRL.endpoint_del(\"a\",1)", "CTRL.endpoint_del has 1 parameter(s), not 2"),
        ("bpadmin/CTRL.watch(\"ab\")", ""),
        ("bpadmin/CTRL.watch(UINT.1,\"ab\")", "CTRL.watch: status is read as STR, not UINT"),
        ("ipnadmin/CTRL.plan_del(5000000000)", ""),
        ("ipnadmin/CTRL.plan_del(2.0)", ""),
        (
            "ipnadmin/CTRL.plan_del(2.5)",
            "CTRL.plan_del: node_nbr is read as UVAST, which cannot hold this REAL64",
        ),
        (
            "ipnadmin/CTRL.plan_del(-1)",
            "CTRL.plan_del: node_nbr is read as UVAST, which cannot hold this VAST",
        ),
        ("ipnadmin/CTRL.plan_del(\"2\")", "CTRL.plan_del: node_nbr is read as UVAST, not STR"),
        ("ion_admin/CTRL.node_clock_sync_set(true)", ""),
        (
            "amp_agent/CTRL.reset_counts()",
            "CTRL.reset_counts is known to the agent only without a list of parameters",
        ),
        (
            "amp_agent/CTRL.gen_rpts([ari:/bp_agent/RPTT.endpoint_report],[])",
            "RPTT.endpoint_report has 1 parameter(s), not 0",
        ),
    ];
    for (call, expected) in cases {
        let found =
            warnings(registry.names(), registry.names(), Kind::Ari, &format!("ari:/{call}"));
        assert_eq!(found.join("\n"), expected, "{call}");
    }
}

#[test]
fn reports_and_tables_are_held_against_their_templates() {
    let (registry, agent) = (loaded(ion(), HEATER), ion());
    let endpoint = "ari:/bp_agent/RPTT.endpoint_report(\"ipn:1.1\")";
    let cases = [
        (Kind::Rpt, format!("({endpoint},[UINT.1,UINT.0,UINT.1])"), ""),
        (
            Kind::Rpt,
            format!("({endpoint},[UINT.1])"),
            "RPTT.endpoint_report has 3 entries, but the report has 1",
        ),
        (
            Kind::Rpt,
            format!("({endpoint},[UINT.1,\"x\",UINT.1])"),
            "RPTT.endpoint_report: endpoint_singleton is sent as UINT, not STR",
        ),
        (Kind::Rpt, "(ari:/heater/RPTT.status,[\"v1\",UINT.4])".into(), ""),
        (
            Kind::Rpt,
            "(ari:/heater/EDD.temperature,[1.5,2.5])".into(),
            "EDD.temperature has 1 entries, but the report has 2",
        ),
        (
            Kind::Tbl,
            "(ari:/heater/TBLT.zones,[\"a\",'b'],[\"c\"],[])".into(),
            "TBLT.zones has 2 column(s), but a row has 1",
        ),
        (
            Kind::Tbl,
            "(ari:/heater/TBLT.zones,[\"a\",1],[\"a\",1])".into(),
            "TBLT.zones: state is declared as BYTESTR, not VAST",
        ),
    ];
    for (kind, text, expected) in cases {
        assert_eq!(warnings(registry.names(), agent.names(), kind, &text).join("\n"), expected);
    }
}
