//! The draft dialect of legacy AMP, on bytes worked out from draft-birrane-dtn-amp-08.

#[path = "support/amp_wire.rs"]
mod wire;

use dtnma_ari::ErrorKind::{self, Invalid, Limit, Range, Syntax, TrailingData, Truncated};
use dtnma_ari::amp::Dialect::{Draft08, Ion};
use dtnma_ari::amp::Kind::{self, *};
use dtnma_ari::amp::{AmpBuf, Options};
use wire::{bytes, decode, parse};

/// Each form that the draft allows, with what it means in the text form.
const FORMS: &[(Kind, &str, &str)] = &[
    // 8.2.1 and 8.3.1.
    (Ari, "03 f4", "false"),
    (Ari, "13 17", "BYTE.23"),
    (Ari, "13 18ff", "BYTE.255"),
    (Ari, "23 62c3bc", "\"ü\""),
    (Ari, "33 3a7fffffff", "INT.-2147483648"),
    (Ari, "63 1bffffffffffffffff", "UVAST.18446744073709551615"),
    (Ari, "73 fa47c35000", "REAL32.100000.0"),
    (Ari, "73 fa00000001", "REAL32.1e-45"),
    (Ari, "83 f90001", "REAL64.5.960464477539063e-8"),
    (Ari, "83 f97e00", "REAL64.NaN"),
    // 7.1.4 and 8.3.2.
    (Ari, "82 18b6 43 1907b6", "ari:/182/EDD.h'1907b6'"),
    (Ari, "80 181e 4100", "ari:/30/CONST.h'00'"),
    (Ari, "02 4107", "ari:/EDD.h'07'"),
    (Ari, "3c 40 40 40", "ari:/VAR.h''/issuer=''/tag=''"),
    (Ari, "74 426d6d 050114 07 436f7073 41ff", "ari:/MAC.mm(UINT.7)/issuer='ops'/tag=h'ff'"),
    (Ari, "c5 1818 4101 00", "ari:/24/OPER.h'01'()"),
    // 8.2.2.
    (Tnv, "81 14", "UINT.?"),
    (Tnv, "82 14 05", "UINT.5"),
    (Tnv, "82 94 616e", "\"n\"=UINT.?"),
    (Tnv, "83 94 616e 05", "\"n\"=UINT.5"),
    (Tnv, "82 20 1a23c34600", "TV.600000000"),
    (Tnv, "82 21 1bffffffffffffffff", "TS.18446744073709551615"),
    (Tnv, "82 27 40", "h''"),
    (Tnv, "82 24 82 16 4103", "ari:/22/EDD.h'03'"),
    (Tnv, "82 24 43 09", "ARI.UINT.9"),
    (Tnv, "82 03 43 09", "LIT.UINT.9"),
    (Tnv, "82 05 85 1818 4101", "OPER.ari:/24/OPER.h'01'"),
    (Tnv, "82 0a 8a 181b 4100", "TBLT.ari:/27/TBLT.h'00'"),
    // 8.2.3.1, with each set of flags.
    (Tnvc, "00", "[]"),
    (Tnvc, "01 03 05 6161 82 01 f6", "[CBOR.h'05',CBOR.h'6161',CBOR.h'8201f6']"),
    (Tnvc, "01 01 a2 20 00 1864 f820", "[CBOR.h'a220001864f820']"),
    (Tnvc, "02 02 6161 6162", "[\"a\"=?,\"b\"=?]"),
    (Tnvc, "03 02 6161 6162 01 f5", "[\"a\"=CBOR.h'01',\"b\"=CBOR.h'f5']"),
    (Tnvc, "04 02 14 25", "[UINT.?,AC.?]"),
    (Tnvc, "05 02 11 23 18c8 00", "[BYTE.200,TNVC.[]]"),
    (Tnvc, "06 02 14 12 6161 60", "[\"a\"=UINT.?,\"\"=STR.?]"),
    (Tnvc, "07 02 14 25 6161 6162 05 80", "[\"a\"=UINT.5,\"b\"=[]]"),
    (Tnvc, "08 02 8114 839261616162", "[UINT.?,\"a\"=\"b\"]"),
    (Tnvc, "08 02 821405 821406", "[mixed:UINT.5,UINT.6]"),
    // 8.2.3.2 and 8.2.3.3.
    (Ac, "82 4301 82164100", "[UINT.1,ari:/22/EDD.h'00']"),
    (
        Expr,
        "18 83 4301 80144100 8518184101",
        "(REAL64)[UINT.1,ari:/20/CONST.h'00',ari:/24/OPER.h'01']",
    ),
    // 8.4.
    (Mac, "84 17 4100 80", "(ari:/23/MAC.h'00',[])"),
    (
        Mac,
        "64 426d6d 07011461 6e 01 416f 82 c1154100 0201616e 44 426b6b 05011402",
        "(ari:/MAC.mm(\"n\"=UINT.1)/issuer='o',[ari:/21/CTRL.h'00'(\"n\"=?),ari:/MAC.kk(UINT.2)])",
    ),
    (Rptt, "27 427474 416f 81 82164100", "(ari:/RPTT.tt/issuer='o',[ari:/22/EDD.h'00'])"),
    (Rpt, "82 8718194100 01 01 07", "(ari:/25/RPTT.h'00',[CBOR.h'07'])"),
    (Rpt, "83 c718194100 0301616e01 00 00", "(ari:/25/RPTT.h'00'(\"n\"=CBOR.h'01'),0,[])"),
    (Tbl, "83 8a181b4100 010101 05011402", "(ari:/27/TBLT.h'00',[CBOR.h'01'],[UINT.2])"),
    (Var, "2c 427676 416f 83 94 616e 05", "(ari:/VAR.vv/issuer='o',\"n\"=UINT.5)"),
    (
        Sbr,
        "28 427272 416f 191c20 10 81 03f5 1affffffff 14 81 8115410f",
        "(ari:/SBR.rr/issuer='o',7200,(BOOL)[true],4294967295,20,[ari:/21/CTRL.h'0f'])",
    ),
    (Tbr, "2b 427272 416f 00 198ca0 14 80", "(ari:/TBR.rr/issuer='o',0,36000,20,[])"),
];

#[test]
fn each_form_is_read_and_written() {
    for &(kind, hex, text) in FORMS {
        let (read, built) =
            (decode(Draft08, kind, hex).expect(hex), parse(Draft08, kind, text).expect(text));
        assert_eq!(read, built, "{hex}");
        assert_eq!(read.as_amp().to_text(Draft08, &()).unwrap(), text);
        for value in [read, built] {
            assert_eq!(value.as_amp().to_bytes(Draft08).unwrap(), bytes(hex), "{text}");
        }
    }
}

#[test]
fn messages_are_written_as_they_were_read() {
    for (kind, hex) in [
        (Message, "00 42 ff00"),
        (Message, "19 82 6161 6162 81 82 8718194100 00"),
        (Message, "0a 0a 82 8115410f 84174100"),
        (Message, "02 00 80"),
        (Message, "13 81 6161 81 81 8a181b4100"),
        (Message, "20 4161 c0ffee"),
        (Group, "83 1a23c34600 44 20 4161 ee 43 00 4162"),
    ] {
        assert_eq!(
            decode(Draft08, kind, hex).expect(hex).as_amp().to_bytes(Draft08).unwrap(),
            bytes(hex)
        );
    }
}

#[track_caller]
fn assert_refused(kind: Kind, hex: &str, expected: (ErrorKind, usize), cause: &str) {
    let fault = decode(Draft08, kind, hex).expect_err(hex);
    assert_eq!((fault.kind(), fault.offset()), expected, "{hex}: {fault}");
    assert!(fault.message().contains(cause), "{hex}: {fault}");
}

/// Makes a test for each rule, from input that breaks it and the offset at which that shows.
macro_rules! rules {
    ($check:ident { $($name:ident: $(
        $kind:ident $hex:literal => $fault:ident at $offset:literal, $cause:literal
    )|+;)* }) => {
        $(#[test]
        fn $name() {
            $($check($kind, $hex, ($fault, $offset), $cause);)+
        })*
    };
}

// Bytes that no value has, so that only reading can go wrong.
rules!(assert_refused {
    lengths_are_definite: Ac "9f ff" => Invalid at 0, "indefinite"
        | Ari "23 7f 6161 ff" => Invalid at 1, "indefinite"
        | Ari "0c 5f 4161 ff" => Invalid at 1, "indefinite"
        | Tnvc "01 01 81 9fff" => Invalid at 3, "indefinite";
    there_are_no_tags: Ari "43 c101" => Invalid at 1, "tags"
        | Ari "83 c1f90000" => Invalid at 1, "tags"
        | Tnvc "01 01 81 c101" => Invalid at 3, "tags";
    heads_are_shortest: Ari "43 1817" => Invalid at 1, "shortest"
        | Ari "33 3900ff" => Invalid at 1, "shortest"
        | Ari "63 1b00000000ffffffff" => Invalid at 1, "shortest"
        | Ari "23 7800" => Invalid at 1, "shortest"
        | Ari "82 1816 4100" => Invalid at 1, "shortest"
        | Ac "9800" => Invalid at 0, "shortest"
        | Tnvc "05 1801 14 00" => Invalid at 1, "shortest"
        | Tnvc "01 01 1800" => Invalid at 2, "shortest"
        | Group "82 00 5803 004161" => Invalid at 2, "shortest";
    floats_are_shortest: Ari "83 fb3ff8000000000000" => Invalid at 1, "shortest"
        | Ari "83 fa38000000" => Invalid at 1, "shortest"
        | Ari "83 f97e01" => Invalid at 1, "NaN"
        | Tnvc "01 01 fa3fc00000" => Invalid at 2, "shortest";
    map_keys_are_canonical: Tnvc "01 01 a2 1864 00 20 00" => Invalid at 6, "order"
        | Tnvc "01 01 a2 01 00 01 00" => Invalid at 5, "repeat";
    cbor_is_well_formed: Ari "43 1c" => Syntax at 1, "reserved"
        | Tnvc "01 01 ff" => Syntax at 2, "break"
        | Tnvc "01 01 f818" => Syntax at 2, "simple";
    names_are_utf8: Tnvc "02 01 61ff" => Invalid at 2, "UTF-8"
        | Tnvc "01 01 61ff" => Invalid at 2, "UTF-8";
    values_fit_their_types: Ari "13 190100" => Range at 1, "BYTE"
        | Ari "33 1a80000000" => Range at 1, "INT"
        | Ari "33 3a80000000" => Range at 1, "INT"
        | Ari "43 1b0000000100000000" => Range at 1, "UINT"
        | Ari "43 20" => Range at 1, "UINT"
        | Ari "53 1b8000000000000000" => Range at 1, "VAST"
        | Ari "63 20" => Range at 1, "UVAST"
        | Tnv "82 20 20" => Range at 2, "TV";
    values_have_their_major_types: Ari "03 01" => Invalid at 1, "BOOL"
        | Ari "03 f6" => Invalid at 1, "BOOL"
        | Ari "23 4161" => Invalid at 1, "STR"
        | Ari "43 f93c00" => Invalid at 1, "UINT"
        | Ari "83 01" => Invalid at 1, "floats"
        | Ari "73 fb3fb999999999999a" => Invalid at 1, "REAL32"
        | Tnv "82 27 6161" => Invalid at 2, "BYTESTR"
        | Ari "0c 6161" => Invalid at 1, "byte strings"
        | Ari "82 20 4100" => Invalid at 1, "nickname";
    a_tnv_has_one_to_three_members: Tnv "80 14" => Invalid at 0, "1 to 3"
        | Tnv "84 94 616e 05" => Invalid at 0, "1 to 3";
    the_name_flag_fits_the_length: Tnv "81 94" => Invalid at 0, "flag"
        | Tnv "83 14 616e 05" => Invalid at 0, "flag"
        | Tnv "82 94 05" => Invalid at 2, "name";
    types_are_defined: Tnv "82 19 00" => Invalid at 1, "reserved"
        | Tnvc "04 02 14 28" => Invalid at 3, "reserved"
        | Tnvc "05 02 14 0d 00 00" => Invalid at 3, "reserved"
        | Ari "0d 4100" => Invalid at 0, "reserved"
        | Expr "28 80" => Invalid at 0, "reserved";
    no_tnv_has_type_tnv: Tnv "82 22 821405" => Invalid at 1, "not be TNV"
        | Tnvc "05 01 22 821405" => Invalid at 2, "not be TNV";
    the_mixed_flag_stands_alone: Tnvc "09 01 821405" => Invalid at 0, "mixed";
    reserved_tnvc_flags_are_clear: Tnvc "15 01 14 05" => Invalid at 0, "reserved";
    an_empty_tnvc_is_one_octet: Tnvc "05 00" => Invalid at 1, "shortest"
        | Tnvc "00 00" => TrailingData at 1, "remain";
    a_tnvc_has_as_many_members_as_it_says: Tnvc "05 02 14 14 05" => Truncated at 5, "ends"
        | Tnvc "02 02 6161" => Truncated at 4, "ends"
        | Tnvc "08 02 821405" => Truncated at 5, "ends"
        | Tnvc "04 01 14 14" => TrailingData at 3, "remain"
        | Tnvc "04 1affffffff 14" => Truncated at 6, "claims";
    literals_are_primitive: Ari "93 00" => Invalid at 0, "primitive";
    flagged_fields_are_present: Ari "82 4100" => Invalid at 1, "nickname"
        | Ari "41 4100" => Truncated at 3, "ends"
        | Ari "2c 4100" => Truncated at 3, "ends"
        | Ari "3c 4100 416f" => Truncated at 5, "ends"
        | Ari "0c 4100 416f" => TrailingData at 3, "remain";
    a_report_has_two_or_three_members: Rpt "81 8718194100" => Invalid at 0, "2 or 3"
        | Rpt "84 8718194100 00 00 00" => Invalid at 0, "2 or 3";
    a_table_has_its_template: Tbl "80" => Invalid at 0, "template";
    opcodes_are_assigned: Message "04 4161" => Invalid at 0, "opcode";
    an_agent_id_is_bytes: Message "00 6161" => Invalid at 1, "byte string";
    recipients_are_text: Message "01 81 4161 81 82871819410000" => Invalid at 2, "text";
    a_group_is_atomic: Group "83 00 43 004161 43 044161" => Invalid at 7, "opcode"
        | Group "82 00 44 004161 00" => TrailingData at 6, "message"
        | Group "83 00 42 0041 43 004161" => Truncated at 5, "claims"
        | Group "82 00 004161" => Invalid at 2, "byte string"
        | Group "80" => Invalid at 0, "time";
});

/// ION's dialect takes these bytes, which yields a value that breaks the rule on writing too.
#[track_caller]
fn assert_refused_both_ways(kind: Kind, hex: &str, expected: (ErrorKind, usize), cause: &str) {
    assert_refused(kind, hex, expected, cause);
    let fault = decode(Ion, kind, hex).expect(hex).as_amp().to_bytes(Draft08).expect_err(hex);
    assert!(fault.kind() == expected.0 && fault.message().contains(cause), "{hex}: {fault}");
}

rules!(assert_refused_both_ways {
    text_is_utf8: Ari "23 61ff" => Invalid at 1, "UTF-8"
        | Message "01 81 61ff 81 82871819410000" => Invalid at 2, "UTF-8";
    a_nickname_excludes_an_issuer: Ari "ac 181d 4100 416f" => Invalid at 0, "both";
    a_tag_needs_an_issuer: Ac "81 1c 4100 4176" => Invalid at 1, "tag";
    a_nickname_is_calculated_for_the_type: Ari "82 15 4100" => Invalid at 0, "another type"
        | Ari "82 181f 4100" => Invalid at 0, "reserved collection";
    a_nicknamed_name_is_a_position: Ari "82 16 4161" => Invalid at 0, "position"
        | Ari "82 16 421800" => Invalid at 0, "position"
        | Ari "82 16 420000" => Invalid at 0, "position"
        | Ari "82 16 40" => Invalid at 0, "position";
    objects_of_adms_have_no_issuer: Ari "22 4100 416f" => Invalid at 0, "issuer"
        | Ari "20 4100 416f" => Invalid at 0, "issuer"
        | Ari "21 4100 416f" => Invalid at 0, "issuer"
        | Ari "25 4100 416f" => Invalid at 0, "issuer"
        | Ari "2a 4100 416f" => Invalid at 0, "issuer";
    a_constant_has_no_parameters: Ari "c0 14 4100 00" => Invalid at 0, "parameters";
    a_variable_has_no_parameters: Var "6c 4176 00 416f 821405" => Invalid at 0, "parameters";
    a_value_is_of_its_type: Tnvc "05 01 02 8115410f" => Invalid at 3, "type that its TNV"
        | Tnv "82 03 82164100" => Invalid at 0, "type that its TNV";
    an_expression_is_primitive: Expr "20 80" => Invalid at 0, "primitive";
    an_expression_holds_operands_and_operators: Expr "14 81 8115410f" => Invalid at 2, "only OPER";
    an_id_is_of_its_type: Mac "8115410f 80" => Invalid at 0, "another type"
        | Rptt "4301 80" => Invalid at 0, "another type"
        | Var "82164100 821405" => Invalid at 0, "another type"
        | Tbr "82164100 00 00 00 80" => Invalid at 0, "another type"
        | Tbl "81 8718194100" => Invalid at 0, "another type";
    a_macro_outside_an_adm_has_an_issuer: Mac "04 426d6d 80" => Invalid at 0, "issuer";
    macro_parameters_are_complete: Mac "64 416d 05011401 416f 80" => Invalid at 0, "a name";
    a_macro_does_not_run_itself: Mac "24 416d 416f 81 64 416d 00 416f" => Invalid at 0, "itself";
    only_controls_and_macros_run: Mac "24 416d 416f 81 82164100" => Invalid at 6, "run"
        | Sbr "28 4172 416f 00 1080 00 00 81 4301" => Invalid at 11, "run"
        | Tbr "2b 4172 416f 00 00 00 81 82164100" => Invalid at 9, "run"
        | Message "02 00 81 8718194100" => Invalid at 3, "run";
    parameters_for_passing_by_name_have_names:
        Rpt "82 c718194100 05011401 00" => Invalid at 0, "names"
        | Sbr "68 4172 05011401 416f 00 1080 00 00 80" => Invalid at 0, "names"
        | Tbr "6b 4172 05011401 416f 00 00 00 80" => Invalid at 0, "names";
    the_numbers_of_a_rule_have_32_bits:
        Tbr "2b 4172 416f 00 1b0000000100000000 00 80" => Range at 6, "above"
        | Sbr "28 4172 416f 00 1080 00 1b0000000100000000 80" => Range at 9, "above";
    rows_are_equally_long: Tbl "83 8a181b4100 05011401 00" => Invalid at 10, "differ";
    a_group_has_a_message: Group "81 05" => Invalid at 0, "at least one message";
    a_set_has_a_recipient: Message "01 80 81 82871819410000" => Invalid at 0, "recipient"
        | Message "03 80 81 818a181b4100" => Invalid at 0, "recipient";
    a_set_has_a_member: Message "01 816161 80" => Invalid at 0, "member"
        | Message "03 816161 80" => Invalid at 0, "member";
    the_acl_flag_announces_a_trailer: Message "22 00 80" => Invalid at 0, "no trailer";
    reserved_header_bits_are_clear: Message "42 00 80" => Invalid at 0, "reserved";
});

#[test]
fn a_macro_parameter_needs_its_value() {
    let definition = parse(Draft08, Mac, "(ari:/MAC.mm(\"n\"=UINT.?)/issuer='o',[])").unwrap();
    assert_eq!(definition.as_amp().to_bytes(Draft08).unwrap_err().kind(), Invalid);
    assert_refused(Mac, "64 416d 0601 14 616e 416f 80", (Invalid, 0), "a value");
}

#[test]
fn every_recursion_stops_at_the_nesting_limit() {
    // What goes one level deeper, and what ends it with one more.
    for (kind, start, level, end) in [
        (Ari, "", "41 4100 05 01 24", "41 4100 00"),
        (Tnvc, "", "05 01 23", "00"),
        (Tnvc, "", "08 01 82 23", "00"),
        (Var, "", "0c 4176 82 0c", "0c 4176 82 14 00"),
        (Rpt, "", "82 074100 05 01 06", "82 074100 00"),
        (Tbl, "", "82 0a4100 05 01 09", "82 0a4100 00"),
        (Tnvc, "01 01", "81", "00"),
    ] {
        let nested = |levels: usize| format!("{start}{}{end}", level.repeat(levels - 1));
        let deepest = decode(Draft08, kind, &nested(64)).expect(level);
        let text = deepest.as_amp().to_text(Draft08, &()).unwrap();
        assert_eq!(parse(Draft08, kind, &text).unwrap(), deepest);
        for levels in [65, 100_000] {
            assert_eq!(
                decode(Draft08, kind, &nested(levels)).unwrap_err().kind(),
                Limit,
                "{level}"
            );
        }
        let mut shallow = Options::DEFAULT;
        shallow.limits.depth = 63;
        assert_eq!(AmpBuf::parse(Draft08, kind, &text, &(), &shallow).unwrap_err().kind(), Limit);
    }
}
