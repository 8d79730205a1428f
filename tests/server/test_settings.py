import re
from dataclasses import fields

import pytest

from ductwise.settings import SettingError, Settings, unknown_variables, variable
from tests.support.places import ROOT


def read(**values):
    return Settings.from_environment({variable(name): value for name, value in values.items()})


def test_the_docs_list_every_setting_with_its_default():
    page = (ROOT / "docs/operations.md").read_text(encoding="utf-8")
    table = dict(re.findall(r"^\| `(DUCTWISE_\w+)` \| (?:`(.*?)`|none)", page, re.MULTILINE))
    assert table == {
        variable(field.name): "" if field.default == () else str(field.default) for field in fields(Settings)
    }


def test_lists_are_read_as_people_write_them():
    settings = read(api_keys=" a+b= ,c,", cors_origins="https://BMS.example.com:443/, http://[::1]:3000")
    assert settings.api_keys == ("a+b=", "c")
    assert settings.cors_origins == ("https://bms.example.com", "http://[::1]:3000")


@pytest.mark.parametrize("host", ["0.0.0.0", "localhost", "::", "[::1]", "fe80::1%eth0"])
def test_a_host_is_a_name_or_an_address(host):
    assert read(host=host).host == host


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("port", "70000"),
        ("workers", "two"),
        ("host", "127.0.0.1:8000"),
        ("heavy_jobs", "0"),
        ("log_level", "loud"),
        ("api_keys", ","),
        ("cors_origins", "bms.example.com"),
        ("cors_origins", "https://bms.example.com/page"),
    ],
)
def test_a_bad_value_stops_the_start_and_names_its_variable(name, text):
    with pytest.raises(SettingError, match=f"{variable(name)} is .* must be"):
        read(**{name: text})


def test_keys_show_in_no_error_and_no_repr():
    with pytest.raises(SettingError) as caught:
        read(api_keys="hush hush")
    assert "hush" not in str(caught.value) + repr(read(api_keys="hush"))


def test_a_misspelt_variable_is_noticed_and_those_of_kubernetes_are_not():
    links = {
        "DUCTWISE_SERVICE_HOST": "10.0.0.1",
        "DUCTWISE_PORT_80_TCP_PORT": "80",
        "DUCTWISE_PORT": "tcp://10.0.0.1:80",
    }
    assert unknown_variables({"DUCTWISE_API_KEY": "k", "HOME": "/", **links}) == {
        "DUCTWISE_API_KEY": "DUCTWISE_API_KEYS"
    }
    assert Settings.from_environment(links) == Settings()
