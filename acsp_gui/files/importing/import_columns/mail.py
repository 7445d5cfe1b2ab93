"""What a list of bags or shipments says beside our own columns."""

from acsp_gui.hub.tables.columns import Column, Kind, Name

ITEM = Column(
    "item",
    Name("Bag or shipment", "袋号或运单号"),
    Kind.TEXT,
    other_names=(
        "bagid bagno bagnumber receptacle receptacleid shipment shipmentid shipmentno awb awbno waybill barcode "
        "袋号 邮袋号 邮袋编号 邮袋条码 总包号 总包条码 总包编号 运单号 邮件号 条码"
    ),
)
MAIL_COLUMNS: tuple[Column, ...] = (ITEM,)
