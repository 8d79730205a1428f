"""The reference texts, by the short names that the validation page gives them."""

from tests.validation import fan_lecture, lesson, louvre_and_pumps, major_loss

TEXTS = {"Lesson": lesson, "Major loss": major_loss, "Fans": fan_lecture, "Textbook": louvre_and_pumps}
