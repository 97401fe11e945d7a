import pytest

from reading.errors import Invalid
from transfer.columns import Columns


def mapping(names, *choices, plain=False):
    plan = Columns(choices, plain, lambda line: None).plan(names)
    return {field: names[index] for field, index in plan.fields.items()}


@pytest.mark.parametrize("name", ["first_name", "firstName", "FIRST_NAME", "First Name", "givenName"])
def test_names_are_recognised_in_any_case_and_style(name):
    assert mapping((name,)) == {"first_name": name}


def test_a_password_column_holds_hashes_unless_the_option_says_otherwise():
    assert mapping(("password",)) == {"password_hash": "password"}
    assert mapping(("password",), plain=True) == {"password": "password"}
    assert mapping(("password_hash",), plain=True) == {"password_hash": "password_hash"}
    with pytest.raises(Invalid, match="--plain-passwords"):
        mapping(("secret",), "password=secret")


def test_the_fields_own_name_wins_and_a_tie_needs_a_choice():
    assert mapping(("mail", "Email")) == {"email": "Email"}
    with pytest.raises(Invalid, match="--map email=COLUMN"):
        mapping(("mail", "user_email"))
    assert mapping(("mail", "user_email"), "email=mail") == {"email": "mail"}


def test_a_choice_takes_its_column_away_and_an_empty_one_drops_the_field():
    assert mapping(("name", "role"), "username=name", "role=") == {"username": "name"}


@pytest.mark.parametrize(
    ("choice", "hint"),
    [("contact=email", "--map email=contact"), ("emial=x", "`email`"), ("email", "FIELD=")],
)
def test_a_mistaken_choice_gets_a_hint(choice, hint):
    with pytest.raises(Invalid, match=hint):
        mapping(("contact",), choice)
