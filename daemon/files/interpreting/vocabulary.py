"""The headings that ports use, in English, Chinese, Portuguese, Spanish and French.

Case, accents, spacing, units and words for "date" and "time" do not count. Headings after a
semicolon are used only if the file has none from before it. Reports and pins have no entry: they
override the plan, so only their own names or the user's mapping may fill them.
"""

from ..fields import Kind

_QUAY = """quay, quay name, berth, berth name, berth no, wharf, jetty, pier, 泊位, 泊位名称, 泊位号,
    berço, nome do berço, cais, muelle, atraque, quai, nom du quai, poste"""
_LENGTH = "length, len, 长度, comprimento, comp, com, longitud, largo, longueur"

HEADINGS: dict[Kind, dict[str, str]] = {
    "calls": {
        "call_id": "call no, call number, call ref, port call id, visit id, 船期编号",
        "voyage": """voyage no, voyage number, voy, voy no, 航次, 航次号, viagem, programação,
            viaje, escala, no escala, número de escala, escale, no escale, numéro d'escale""",
        "vessel_name": """vessel, ship, ship name, ship's name, name of vessel, m/v, 船名, 船舶,
            船舶名称, 中文船名, navio, nome do navio, embarcação, buque, nombre del buque, barco,
            nave, motonave, embarcación, navire, nom du navire;
            name, 英文船名, nome, nombre, nom""",
        "imo": "imo no, imo number, no imo, número imo, imo号, imo编号, omi, lloyds no",
        "loa_m": f"""loa, length overall, vessel length, ship length, 船长, 船長, 总长, 船舶长度,
            船舶总长, comprimento total, eslora, eslora total, longueur hors tout, lht,
            {_LENGTH}""",
        "draft_m": """draft, draught, arrival draft, arrival draught, 吃水, 到港吃水, 进港吃水,
            抵港吃水, calado, cal, calado de chegada, calado de llegada, tirant d'eau; 最大吃水""",
        "eta": """estimated arrival, expected arrival, 预计到港, 预计抵港, 预计到达, 预抵, 预到,
            预计抵锚, chegada prevista, previsão de chegada, llegada prevista, llegada estimada,
            arrivée prévue, arrivée estimée; arrival, arrived, arrives, ata, actual arrival,
            port entry, 到港, 抵港, 到达, 抵锚, 到锚, chegada, cheg, llegada, arribo, arrivée,
            entrée au port; expected, entrada, entrée""",
        "cargo": """cargo type, commodity, goods, product, 货种, 货物, 货名, 货类, 货物名称,
            mercadoria, produto, tipo de carga, mercancía, mercadería, producto, marchandise,
            cargaison, produit; carga""",
        "tonnes": """tons, quantity, qty, cargo quantity, cargo weight, cargo tonnes, cargo tonnage,
            载货量, 货量, 吨数, 数量, 重量, 装卸量, 卸货量, 装货量, toneladas, quantidade, peso,
            cantidad, quantité, poids; tonnage, tonelagem, tonelaje, previsto""",
        "handling_hours": """handling, handling time, handling duration, working hours,
            operation time, service time, discharge time, loading time, 作业时间, 作业时长,
            装卸时间, 卸货时间, 装货时间, 装卸时长, tempo de operação, horas de operação,
            tiempo de operación, horas de operación, durée de manutention, temps de manutention,
            durée d'opération;
            duration, hours, duração, duración, durée""",
        "quays": """quay, allowed quays, allowed berths, 可用泊位, 可靠泊位, berços permitidos,
            muelles permitidos, quais autorisés""",
        "weight": "priority weight, cost per hour, 权重",
        "cancelled": "canceled, 取消, 已取消, cancelado, cancelada, anulado, annulé, annulée",
    },
    "quays": {
        "name": f"{_QUAY}; 名称, 码头, 码头名称, nome, nombre, nom",
        "length_m": f"{_LENGTH}, quay length, berth length, 泊位长度, 岸线长度, 码头长度, extensão",
        "depth_m": """depth, water depth, depth alongside, 水深, 前沿水深, 泊位水深, profundidade,
            profundidad, profondeur""",
        "rate_tph": """rate, handling rate, 效率, 装卸效率, 作业效率, prancha, produtividade,
            rendimiento, ritmo, cadence""",
        "approach_depth_m": """approach depth, channel depth, 航道水深, profundidade do canal,
            profundidad del canal, profondeur du chenal""",
        "default_handling_hours": "default handling, default handling time, 默认作业时间",
        "cargoes": """cargo, cargos, commodities, 货种, cargas, mercadorias, mercancías,
            marchandises""",
    },
    "closures": {
        "quay": f"{_QUAY}; 码头",
        "starts_at": """start, starts, begin, begins, from, closed from, 开始, 起始, início, desde,
            comienzo, début""",
        "ends_at": """end, ends, until, to, closed until, 结束, 截止, fim, término, até, hasta, fin,
            final""",
        "from_m": "from, start, 起点, 起始位置, início, desde, début",
        "to_m": "to, end, 终点, 结束位置, fim, até, hasta, fin",
        "reason": """cause, 原因, 事由, motivo, razón, causa, motif, raison;
            remarks, note, notes, comment, description, 备注, observações, observaciones""",
    },
    "tides": {
        "at": "when, timestamp, 潮时",
        "height_m": """height, tide, tide height, level, water level, sea level, prediction, 潮高,
            潮位, 水位, altura, altura da maré, maré, nível, marea, hauteur, hauteur d'eau,
            niveau""",
    },
}

# All in the folded form of `text.fold`.
FILLERS = {"of", "the", "de", "do", "da", "del", "du", "d", "au", "la", "l", "max", "local", "lt"}
TIME_WORDS = {"date", "time", "datetime", "day", "hour", "data", "dia", "hora", "horario", "fecha"}
TIME_WORDS |= {"heure", "jour", "and", "e", "y", "et", "日期", "时间", "時間", "时刻", "北京"}
DIRECTIONS = {"import", "export", "imp", "exp", "importacao", "exportacao", "importacion"}
DIRECTIONS |= {"exportacion", "importation", "exportation"}
TOTALS = {"total", "totals", "subtotal", "sub total", "grand total", "sum", "totais", "totales"}
TOTALS |= {"soma", "suma", "totaux", "sous total", "total geral", "total general"}
TOTALS |= {"合计", "总计", "小计", "共计", "合計", "合 计", "总 计"}
YES = {
    "1",
    "true",
    "t",
    "yes",
    "y",
    "x",
    "cancelled",
    "canceled",
    "是",
    "取消",
    "已取消",
    "sim",
    "s",
}
YES |= {"si", "oui", "vrai", "verdadeiro", "verdadero", "cancelado", "cancelada", "annule"}
NO = {"0", "false", "f", "no", "n", "否", "nao", "non", "faux", "falso"}
