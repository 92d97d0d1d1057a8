from motp_graph.files.formats.text import text_sheet


def test_a_number_in_a_name_does_not_make_spaces_the_delimiter():
    assert text_sheet("scenario,change\nStrike,without Depot 3\n", "a", ()).delimiter == ","
    assert text_sheet("  Portland, OR\nLeeds, UK  3\n", "a", ()).delimiter == " "
