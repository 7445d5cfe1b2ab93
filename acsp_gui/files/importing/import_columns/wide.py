"""The columns of a wide Demand table, each of which holds the mail of whatever heads it."""

from acsp_gui.hub.tables.columns import Column, Kind, Name

ONE_DAY = Column("one_day", Name("One day's mail", "某日邮件量"), Kind.TONNES)
ONE_ROUTE = Column("one_route", Name("One route's mail", "某航线邮件量"), Kind.TONNES)
ONE_CLASS = Column("one_class", Name("One class's mail", "某种类邮件量"), Kind.TONNES)
ONE_PART = Column("one_part", Name("Mail to add up", "需相加的邮件量"), Kind.TONNES)

WIDE_COLUMNS: tuple[Column, ...] = ONE_DAY, ONE_ROUTE, ONE_CLASS, ONE_PART
