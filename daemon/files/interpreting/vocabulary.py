"""The headings that ports use, in English, Chinese, Portuguese, Spanish and French.

Case, accents, spacing, units and words for "date" and "time" do not count. Headings after a
semicolon are used only if the file has none from before it. Reports and pins have no entry: they
override the plan, so only their own names or the user's mapping may fill them.
"""

from ..fields import Kind, Status
from ..text import fold

_QUAY = """quay, quay name, berth, berth name, berth no, wharf, jetty, pier, 泊位, 泊位名称,
    泊位号, berço, nome do berço, cais, muelle, atraque, quai, nom du quai, poste"""
_CARGO = """cargo type, commodity, goods, product, 货种, 货物, 货名, 货类, 货物名称,
    mercadoria, produto, tipo de carga, mercancía, mercadería, producto, marchandise,
    cargaison, produit; carga"""
_LENGTH = "length, len, 长度, comprimento, comp, com, longitud, largo, longueur"

HEADINGS: dict[Kind, dict[str, str]] = {
    "calls": {
        "call_id": "call no, call number, call ref, port call id, visit id, 船期编号",
        "voyage": """voyage no, voyage number, voy, voy no, 航次, 航次号, viagem, programação,
            viaje, escala, no escala, número de escala, escale, no escale, numéro d'escale""",
        "vessel_name": """vessel, vsl, vsl name, ship, ship name, ship's name, name of vessel, m/v,
            船名, 船舶, 船舶名称, 中文船名,
            navio, nome do navio, embarcação, buque, nombre del buque, barco,
            nave, motonave, embarcación, navire, nom du navire;
            name, 英文船名, nome, nombre, nom""",
        "imo": """imo no, imo number, no imo, número imo, imo号, imo编号, omi, lloyds no, lloyds id,
            vessel imo, ship imo""",
        "loa_m": f"""loa, length overall, vessel length, ship length, vessel loa, ship loa,
            船长, 船長, 总长, 船舶长度,
            船舶总长, comprimento total, eslora, eslora total, longueur hors tout, lht,
            {_LENGTH}""",
        "draft_m": """draft, draught, arrival draft, arrival draught, 吃水, 到港吃水, 进港吃水,
            抵港吃水, calado, cal, calado de chegada, calado de llegada, tirant d'eau; 最大吃水""",
        "eta": """eta/nor, eta/ata, eta berth, eta port, eta pilot, prev chegada,
            estimated arrival, expected arrival,
            预计到港, 预计抵港, 预计到达, 预抵, 预到,
            预计抵锚, chegada prevista, previsão de chegada, llegada prevista, llegada estimada,
            arrivée prévue, arrivée estimée; arrival, arrived, arrives, ata, actual arrival,
            port entry, 到港, 抵港, 到达, 抵锚, 到锚, chegada, cheg, llegada, arribo, arrivée,
            entrée au port; expected, entrada, entrée""",
        "cargo": _CARGO,
        "tonnes": """tons, quantity, qty, cargo quantity, cargo weight, cargo tonnes,
            cargo tonnage, 载货量, 货量, 吨数, 数量, 重量, 装卸量, 卸货量, 装货量, toneladas,
            quantidade, peso, qtde, qtd, qtdade, quant, cant, qté, cantidad, quantité, poids;
            tonnage, tonelagem, tonelaje, previsto; volume""",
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
        "sailing_draft_m": """sailing draft, sailing draught, departure draft, departure draught,
            离港吃水, 出港吃水, calado de saída, calado de salida, tirant d'eau sortie""",
        "status": """vessel status, ship status, call status, phase, state, 状态, 船舶状态,
            动态, 船舶动态, situação, estado, situación, statut, état, situation""",
        "listed_quay": """berth, berth name, berth no, wharf, jetty, pier, 泊位, berço, cais,
            muelle, quai, poste, poste accostage""",
        "listed_berthing": """atb, berthed, berthing, 靠泊, 实际靠泊, atracação, atraque,
            accostage; etb, 预计靠泊, 计划靠泊""",
        "listed_sailing": """atd, departed, departure, sailed, sailing, 离泊, 离港, 实际离泊,
            saída, desatracação, salida, zarpe, départ, appareillage; ets, 预计离泊, 预计离港""",
        "demurrage_per_day": """demurrage, demurrage rate, demurrage rate per, dem, dem rate,
            滞期费, 滞期费率, sobrestadia, sobreestadia, demoras, surestaries""",
        "despatch_per_day": """despatch, despatch rate, despatch rate per, dispatch, dispatch per,
            dispatch rate, des rate, 速遣费, 速遣费率, pronto despacho, prime de célérité""",
        "laytime_tpd": """laytime rate, cp rate, discharge rate, discharging rate, load rate,
            loading rate, 装卸率, 卸率, 装率, prancha, ritmo de descarga, cadence""",
        "laytime_hours": """laytime allowed, allowed laytime, time allowed, 允许装卸时间, estadia,
            plancha, tiempo de plancha, staries, temps de planche""",
        "nor_at": """nor, nor tendered, notice of readiness, 准备就绪通知, 递交nor,
            aviso de prontidão, aviso de alistamiento, avis de mise à disposition""",
        "turn_hours": "turn time, notice time",
        "laytime_ends_at": "laytime ends, laytime end, laytime expires, laytime expiry",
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
        "unloaders": """no of unloaders, number of unloaders, ship unloaders, 卸船机, 卸船机台数,
            卸船机数量, descarregadores, descargadores, déchargeurs""",
        "unloader_rate_tph": "rate per unloader, 卸船机效率, 台时效率",
    },
    "closures": {
        "quay": f"{_QUAY}; 码头",
        "starts_at": """start, starts, begin, begins, from, closed from, 开始, 起始, início, desde,
            comienzo, début""",
        "ends_at": """end, ends, until, to, closed until, 结束, 截止, fim, término, até, hasta,
            fin, final""",
        "from_m": "from, start, 起点, 起始位置, início, desde, début",
        "to_m": "to, end, 终点, 结束位置, fim, até, hasta, fin",
        "reason": """cause, 原因, 事由, motivo, razón, causa, motif, raison;
            remarks, note, notes, comment, description, 备注, observações, observaciones""",
        "kind": "closure kind",
    },
    "tides": {
        "at": "when, timestamp",
        "height_m": """height, tide, tide height, level, water level, sea level, prediction,
            pred, predicted, predicted height, 潮高, 潮位, 水位, altura, altura da maré, maré,
            nível, marea, hauteur, hauteur d'eau, niveau; value, val""",
    },
    "movement_rules": {
        "name": "rule, rule name, 规则, 名称, regra, regla, règle",
        "quay": _QUAY,
        "from_time": "from, start, 开始, início, desde, début",
        "to_time": "to, until, end, 结束, fim, até, hasta, fin",
    },
    "stocks": {
        "cargo": f"material, {_CARGO}",
        "tonnes": """stock, inventory, tons, quantity, on hand, 库存, 库存量, estoque, existencias,
            toneladas""",
        "counted_at": "counted, count, as of, 盘点, contagem, recuento, inventaire",
        "use_tpd": """daily use, use per, usage, consumption, daily consumption, 日耗, 日耗量,
            consumo, consumo diário, consommation""",
        "minimum_tonnes": """minimum, minimum stock, min stock, safety stock, 安全库存, 最低库存,
            estoque mínimo, stock mínimo, stock minimum""",
        "shortage_cost_per_day": "shortage cost, 缺料损失",
    },
}
HEADINGS["vessels"] = HEADINGS["calls"]

STATUSES = {
    fold(words): status
    for status, spellings in {
        Status.EXPECTED: """expected, due, due in, inbound, en route, underway, under way,
            at sea, announced, nominated, not arrived, arriving, 预报, 预到, 预计, 预抵, 未到,
            未到港, 在途, esperado, esperada, esperados, previsto, prevista, anunciado,
            anunciada, attendu, attendue, annoncé, prévu""",
        Status.PLANNED: """planned, scheduled, confirmed, active, 计划, 确报, programado,
            programada, programados, confirmado, programmé, confirmé""",
        Status.AT_ANCHOR: """at anchor, anchor, anchored, anchorage, at anchorage,
            in anchorage, arrived, waiting, waiting for berth, awaiting berth, at roads,
            in roads, roads, 锚泊, 在锚, 锚地, 抛锚, 到锚, 候泊, 待泊, 待靠, 已到港, 已抵港,
            在锚地, 锚地待泊, fundeado, fundeada, fundeados, fundeio, ao largo, na barra,
            aguardando atracação, ao largo para reatracação, fondeado, fondeada, fondeo,
            en fondeo, en rada, en espera, en rade, sur rade, au mouillage, mouillage, mouillé,
            en attente""",
        Status.BERTHED: """berthed, at berth, on berth, alongside, moored, docked, in port,
            working, loading, discharging, unloading, operating, 靠泊, 已靠泊, 已靠, 在泊,
            作业, 作业中, 卸货中, 装货中, atracado, atracada, atracados, operando, em operação,
            amarrado, en muelle, en puerto, en operación, à quai, accosté, amarré, en opération""",
        Status.SAILED: """sailed, departed, left, gone, outbound, completed, finished, 离港,
            已离港, 离泊, 已离泊, 已离, 已开航, desatracado, desatracada, desatracados,
            despachado, despachados, saído, saiu, partiu, zarpou, finalizado, zarpado, zarpó,
            salido, parti, partie, appareillé, sorti""",
        Status.CANCELLED: """cancelled, canceled, cancel, withdrawn, omitted, 取消, 已取消,
            cancelado, cancelada, anulado, anulada, annulé, annulée""",
    }.items()
    for words in spellings.split(",")
}

# All in the folded form of `text.fold`.
FILLERS = {"of", "the", "de", "do", "da", "del", "du", "d", "au", "la", "l", "max", "local", "lt"}
TIME_WORDS = {"date", "time", "datetime", "day", "hour", "data", "dia", "hora", "horario", "fecha"}
TIME_WORDS |= {
    "heure",
    "jour",
    "and",
    "e",
    "y",
    "et",
    "日期",
    "时间",
    "時間",
    "时刻",
    "北京",
    "潮时",
}
DATE_PARTS = {
    word: part
    for part, words in {
        "year": "year yr yyyy 年 年份 ano annee",
        "month": "month mon 月 月份 mes mois",
        "day": "day dd 日 dia jour",
        "hour": "hour hr hh 时 hora heure",
        "minute": "minute min 分 minuto",
    }.items()
    for word in words.split()
}
UNIT_HEADINGS = {"unit", "units", "uom", "单位", "unidade", "unidad", "unite"}
# A name that is made of these words and of `QUAY_WORDS` is a berth's state, and no ship.
NO_SHIP = fold(
    """free vacant empty idle available open closed blocked reserved no none vessel ship for under
    out of service maintenance repair repairs dredging works livre vago vazio disponível interditado
    bloqueado reservado fechado sem navio em manutenção dragagem obra obras libre vacío vacante
    disponible cerrado sin buque en mantenimiento dragado fermé indisponible entretien dragage
    travaux 空闲 空泊 空泊位 泊位空闲 无船 检修 维修 维护 泊位检修 疏浚 封闭"""
).split()
QUAY_WORDS = fold("quay berth wharf jetty pier no nr berço cais muelle quai poste").split()
# An export's own, which say nothing of where a ship is.
OWN_STATUSES = {"committed", "tentative"}
CHOICES = {"arrival": "berthing", "departure": "sailing", "no movements": "no_movement"}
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
