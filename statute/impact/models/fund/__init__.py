"""国民年金基金, after the sixth recalculation report of 日本弁護士国民年金基金 (2019)."""
