BEGIN TRANSACTION;
CREATE TABLE alert_log (
	alert_id INTEGER NOT NULL, 
	scope VARCHAR(20) NOT NULL, 
	kind VARCHAR(40) NOT NULL, 
	subject VARCHAR(190) NOT NULL, 
	call_id VARCHAR(190), 
	message TEXT NOT NULL, 
	raised_at TEXT NOT NULL, 
	resolved_at TEXT, 
	is_open SMALLINT, send_after_epoch_s DOUBLE DEFAULT 0, 
	CONSTRAINT pk_alert_log PRIMARY KEY (alert_id), 
	CONSTRAINT uq_alert_log_is_open UNIQUE (is_open, scope, kind, subject)
);
INSERT INTO "alert_log" VALUES(1,'plan','unknown_place','somewhere','somewhere','MV somewhere (somewhere): It is reported alongside, so all of spare is held for it until berthed_from_m says where.','2026-03-02 06:00:00',NULL,1,0.0);
INSERT INTO "alert_log" VALUES(2,'plan','unplanned_call','giant','giant','MV giant (giant): No quay suits it. Not bulk: it is 700 m long and the vessel 2000 m. Not main: it is 900 m long and the vessel 2000 m. Not spare: it is 60 m long and the vessel 2000 m. Not 二号: it is 240 m long and the vessel 2000 m.','2026-03-02 06:00:00',NULL,1,0.0);
INSERT INTO "alert_log" VALUES(3,'plan','deadline_not_met','released','released','MV released (released): The plan does not meet its latest departure of 2026-03-03 03:00. It lies at main 440-540 m, 2026-03-03 02:00 to 2026-03-03 05:00.','2026-03-02 06:00:00','2026-03-02 09:00:00',NULL,0.0);
INSERT INTO "alert_log" VALUES(4,'plan','overstay','overstays','overstays','海丰 O''Neill (overstays): It is overdue and keeps its place. Report its etd or departed_at.','2026-03-03 06:00:00',NULL,1,0.0);
CREATE TABLE berthplan_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT berthplan_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "berthplan_version" VALUES('0014');
CREATE TABLE call_causes (
	call_id VARCHAR(190) NOT NULL, 
	departed_at TEXT NOT NULL, 
	closures_digest VARCHAR(16) NOT NULL, 
	wait_hours DOUBLE NOT NULL, 
	work_hours DOUBLE NOT NULL, 
	not_ready_hours DOUBLE NOT NULL, 
	closure_hours DOUBLE NOT NULL, 
	tide_hours DOUBLE NOT NULL, 
	movement_rule_hours DOUBLE NOT NULL, 
	stoppage_hours DOUBLE NOT NULL, 
	CONSTRAINT pk_call_causes PRIMARY KEY (call_id)
);
INSERT INTO "call_causes" VALUES('sailed','2026-03-02 08:30:00','e8f3cd298f474211',0.25,2.25,0.0,0.0,0.0,0.0,0.0);
INSERT INTO "call_causes" VALUES('unloaded','2026-03-02 08:45:00','e8f3cd298f474211',0.0,2.75,0.0,0.0,0.0,0.0,0.0);
INSERT INTO "call_causes" VALUES('released','2026-03-03 05:00:00','e8f3cd298f474211',0.0,3.0,0.0,0.0,0.0,0.0,0.0);
INSERT INTO "call_causes" VALUES('slower','2026-03-03 02:30:00','e8f3cd298f474211',0.0,4.5,0.0,0.0,0.0,0.0,0.0);
CREATE TABLE call_quays (
	call_id VARCHAR(190) NOT NULL, 
	quay VARCHAR(190) NOT NULL, 
	handling_hours DOUBLE, 
	CONSTRAINT pk_call_quays PRIMARY KEY (call_id, quay), 
	CONSTRAINT call_quays_handling_hours_is_a_positive_number CHECK (handling_hours > 0 AND handling_hours < 1e15), 
	CONSTRAINT fk_call_quays_call_id FOREIGN KEY(call_id) REFERENCES vessel_calls (call_id) ON DELETE CASCADE, 
	CONSTRAINT fk_call_quays_quay FOREIGN KEY(quay) REFERENCES quays (name) ON UPDATE CASCADE
);
INSERT INTO "call_quays" VALUES('overstays','二号',30.0);
INSERT INTO "call_quays" VALUES('unloaded','bulk',NULL);
INSERT INTO "call_quays" VALUES('unloading','bulk',NULL);
INSERT INTO "call_quays" VALUES('promised','bulk',NULL);
INSERT INTO "call_quays" VALUES('following','bulk',NULL);
CREATE TABLE claim (
	claim_id INTEGER NOT NULL, 
	run_id INTEGER, 
	expires_epoch_s DOUBLE, lease_s DOUBLE, 
	CONSTRAINT pk_claim PRIMARY KEY (claim_id)
);
INSERT INTO "claim" VALUES(1,NULL,NULL,60.0);
CREATE TABLE closures (
	closure_id INTEGER NOT NULL, 
	quay VARCHAR(190), 
	starts_at TEXT NOT NULL, 
	ends_at TEXT NOT NULL, 
	from_m DOUBLE, 
	to_m DOUBLE, 
	reason TEXT, kind VARCHAR(20) DEFAULT 'closed', unloaders_out INTEGER, 
	CONSTRAINT pk_closures PRIMARY KEY (closure_id), 
	CONSTRAINT closures_to_m_is_past_from_m CHECK (to_m > from_m), 
	CONSTRAINT closures_from_m_is_a_number_from_0 CHECK (from_m >= 0 AND from_m < 1e15), 
	CONSTRAINT closures_to_m_is_a_positive_number CHECK (to_m > 0 AND to_m < 1e15), 
	CONSTRAINT closures_ends_at_is_after_starts_at_as_time CHECK (julianday(ends_at) > julianday(starts_at)), 
	CONSTRAINT fk_closures_quay FOREIGN KEY(quay) REFERENCES quays (name) ON DELETE CASCADE ON UPDATE CASCADE, 
	CONSTRAINT closures_kind_is_known CHECK (kind IN ('closed', 'no_movement', 'no_work')), 
	CONSTRAINT closures_unloaders_out_is_a_positive_number CHECK (unloaders_out > 0 AND unloaders_out < 1e15)
);
INSERT INTO "closures" VALUES(1,'main','2026-03-04 02:00:00','2026-03-04 10:00:00',NULL,300.0,'works','closed',NULL);
INSERT INTO "closures" VALUES(2,'二号','2026-03-05 14:00:00','2026-03-06 00:00:00',NULL,NULL,NULL,'closed',NULL);
INSERT INTO "closures" VALUES(3,NULL,'2026-03-06 10:00:00','2026-03-06 14:00:00',NULL,NULL,'fog','no_movement',NULL);
INSERT INTO "closures" VALUES(4,'bulk','2026-03-03 12:00:00','2026-03-03 16:00:00',NULL,NULL,'grab repair','no_work',1);
CREATE TABLE commitments (
	commitment_id INTEGER NOT NULL, 
	run_id INTEGER NOT NULL, 
	call_id VARCHAR(190) NOT NULL, 
	vessel_name TEXT NOT NULL, 
	quay VARCHAR(190) NOT NULL, 
	from_m DOUBLE NOT NULL, 
	to_m DOUBLE NOT NULL, 
	berth_at TEXT NOT NULL, 
	depart_at TEXT NOT NULL, 
	berth_at_local TEXT NOT NULL, 
	depart_at_local TEXT NOT NULL, 
	eta TEXT NOT NULL, 
	weight DOUBLE NOT NULL, 
	basis VARCHAR(20) NOT NULL, 
	terms TEXT NOT NULL, 
	why TEXT NOT NULL, 
	standing SMALLINT, 
	released_run_id INTEGER, 
	release_kind VARCHAR(20), 
	release_reason TEXT, unloaders INTEGER, unloaders_lost INTEGER, work_hours DOUBLE, work_done DOUBLE, work_ends_at TEXT, began_at TEXT, missed_at TEXT, was_delayed SMALLINT, was_reshared SMALLINT, 
	CONSTRAINT pk_commitments PRIMARY KEY (commitment_id), 
	CONSTRAINT commitments_stay_is_not_empty CHECK (to_m > from_m AND depart_at > berth_at), 
	CONSTRAINT uq_commitments_call_id UNIQUE (call_id, standing), 
	CONSTRAINT commitments_release_has_reason CHECK ((standing IS NULL) = (release_reason IS NOT NULL) AND standing = 1), 
	CONSTRAINT fk_commitments_run_id FOREIGN KEY(run_id) REFERENCES runs (run_id), 
	CONSTRAINT fk_commitments_released_run_id FOREIGN KEY(released_run_id) REFERENCES runs (run_id)
);
INSERT INTO "commitments" VALUES(1,1,'unloaded','MV unloaded','bulk',10.0,210.0,'2026-03-02 06:00:00','2026-03-02 08:30:00','2026-03-02 06:00:00','2026-03-02 08:30:00','2026-03-02 06:00:00',1.0,'planned','','Quay main is ruled out: it is not among the call''s quays.
Quay spare is ruled out: it is not among the call''s quays.
Quay 二号 is ruled out: it is not among the call''s quays.
It berths on arrival.',NULL,2,'amended','It is reported as departed: bulk 10-210 m, 2026-03-02 06:00 to 2026-03-02 08:45.',2,NULL,2.5,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "commitments" VALUES(2,1,'sailed','MV sailed','main',10.0,110.0,'2026-03-02 06:00:00','2026-03-02 08:00:00','2026-03-02 06:00:00','2026-03-02 08:00:00','2026-03-02 06:00:00',1.0,'planned','','Quay bulk is ruled out: it takes only certain cargoes, and the call names none.
Quay spare is ruled out: it is 60 m long and the vessel 100 m.
Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
It berths on arrival.',NULL,2,'amended','It is reported as departed: main 10-110 m, 2026-03-02 06:15 to 2026-03-02 08:30.',1,NULL,2.0,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "commitments" VALUES(3,1,'overstays','海丰 O''Neill','二号',10.0,210.0,'2026-03-02 08:00:00','2026-03-03 14:00:00','2026-03-02 08:00:00','2026-03-03 14:00:00','2026-03-02 08:00:00',1.0,'planned','','Quay bulk is ruled out: it is not among the call''s quays.
Quay main is ruled out: it is not among the call''s quays.
Quay spare is ruled out: it is not among the call''s quays.
It berths on arrival.',NULL,2,'amended','It is reported alongside: 二号 12-212 m, 2026-03-02 08:30 to 2026-03-03 04:00.',NULL,NULL,30.0,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "commitments" VALUES(4,1,'deep','MV deep','main',10.0,300.0,'2026-03-02 09:00:00','2026-03-03 16:23:40','2026-03-02 09:00:00','2026-03-03 16:23:40','2026-03-02 07:00:00',8.5,'planned','','Quay bulk is ruled out: it does not take ore.
Quay spare is ruled out: it is 60 m long and the vessel 290 m.
Quay 二号 is ruled out: it is 240 m long and the vessel 290 m.
It waits for MV sailed (sailed) to leave at 2026-03-02 08:00.
It waits for 2.00 m of tide on the approach.
The stock of ore needs work on it to start by 2026-03-09 18:00.',NULL,2,'moved','It clashes with the changeover after MV sailed (sailed), at main 10-110 m, 2026-03-02 06:15 to 2026-03-02 08:30. It keeps its turn, and slides to 2026-03-02 09:30.',3,NULL,3.13942751615881796576e+01,NULL,NULL,NULL,NULL,1,NULL);
INSERT INTO "commitments" VALUES(5,1,'late','MV late','main',320.0,520.0,'2026-03-02 10:00:00','2026-03-02 20:00:00','2026-03-02 10:00:00','2026-03-02 20:00:00','2026-03-02 10:00:00',1.0,'planned','','Quay bulk is ruled out: it takes only certain cargoes, and the call names none.
Quay spare is ruled out: it is 60 m long and the vessel 200 m.
Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
It berths on arrival.',NULL,2,'broken','Its ETA slipped to 2026-03-02 21:00, past its berthing time.',1,NULL,10.0,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "commitments" VALUES(6,1,'cancelled','MV cancelled','main',540.0,740.0,'2026-03-02 14:00:00','2026-03-03 00:00:00','2026-03-02 14:00:00','2026-03-03 00:00:00','2026-03-02 14:00:00',1.0,'planned','','Quay bulk is ruled out: it takes only certain cargoes, and the call names none.
Quay spare is ruled out: it is 60 m long and the vessel 200 m.
Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
It berths on arrival.',NULL,2,'cancelled','The call was cancelled.',1,NULL,10.0,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "commitments" VALUES(7,1,'unloading','MV unloading','bulk',10.0,290.0,'2026-03-02 22:00:00','2026-03-04 18:19:17','2026-03-02 22:00:00','2026-03-04 18:19:17','2026-03-02 22:00:00',1.0,'planned','','Quay main is ruled out: it is not among the call''s quays.
Quay spare is ruled out: it is not among the call''s quays.
Quay 二号 is ruled out: it is not among the call''s quays.
It berths on arrival.',NULL,4,'amended','It is reported alongside: bulk 10-290 m, 2026-03-02 22:00 to 2026-03-04 18:56.',3,NULL,44.3213296398892,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "commitments" VALUES(8,1,'slower','MV slower','main',320.0,420.0,'2026-03-02 22:00:00','2026-03-03 02:00:00','2026-03-02 22:00:00','2026-03-03 02:00:00','2026-03-02 22:00:00',1.0,'planned','','Quay bulk is ruled out: it takes only certain cargoes, and the call names none.
Quay spare is ruled out: it is 60 m long and the vessel 100 m.
Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
It berths on arrival.',NULL,2,'amended','Its handling time or ETD changed. It now leaves at 2026-03-03 02:30.',1,NULL,4.0,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "commitments" VALUES(9,1,'released','MV released','main',440.0,540.0,'2026-03-03 02:00:00','2026-03-03 05:00:00','2026-03-03 02:00:00','2026-03-03 05:00:00','2026-03-03 02:00:00',1.0,'planned','None|None|None|2026-03-03 03:00:00+00:00','Quay bulk is ruled out: it takes only certain cargoes, and the call names none.
Quay spare is ruled out: it is 60 m long and the vessel 100 m.
Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
No plan was found that meets its latest departure of 2026-03-03 03:00.
It berths on arrival.',NULL,2,'operator','Released by an operator: pilot unavailable',1,NULL,3.0,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "commitments" VALUES(10,2,'unloaded','MV unloaded','bulk',10.0,210.0,'2026-03-02 06:00:00','2026-03-02 08:45:00','2026-03-02 06:00:00','2026-03-02 08:45:00','2026-03-02 06:00:00',1.0,'reported','','It lies where and when it was reported.',1,NULL,NULL,NULL,2,NULL,2.5,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "commitments" VALUES(11,2,'sailed','MV sailed','main',10.0,110.0,'2026-03-02 06:15:00','2026-03-02 08:30:00','2026-03-02 06:15:00','2026-03-02 08:30:00','2026-03-02 06:00:00',1.0,'reported','','It lies where and when it was reported.',1,NULL,NULL,NULL,1,NULL,2.0,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "commitments" VALUES(12,2,'overstays','海丰 O''Neill','二号',12.0,212.0,'2026-03-02 08:30:00','2026-03-03 04:00:00','2026-03-02 08:30:00','2026-03-03 04:00:00','2026-03-02 08:00:00',1.0,'reported','','It lies where and when it was reported.',NULL,3,'amended','It has overstayed, and keeps its place until 2026-03-03 10:00.',NULL,NULL,30.0,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "commitments" VALUES(13,2,'deep','MV deep','main',10.0,300.0,'2026-03-02 09:30:00','2026-03-03 16:53:40','2026-03-02 09:30:00','2026-03-03 16:53:40','2026-03-02 07:00:00',8.5,'planned','','It clashes with the changeover after MV sailed (sailed), at main 10-110 m, 2026-03-02 06:15 to 2026-03-02 08:30.',NULL,4,'amended','It is reported alongside: main 10-300 m, 2026-03-02 10:00 to 2026-03-03 23:00.',3,NULL,3.13942751615881796576e+01,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "commitments" VALUES(14,2,'slower','MV slower','main',320.0,420.0,'2026-03-02 22:00:00','2026-03-03 02:30:00','2026-03-02 22:00:00','2026-03-03 02:30:00','2026-03-02 22:00:00',1.0,'planned','','Quay bulk is ruled out: it takes only certain cargoes, and the call names none.
Quay spare is ruled out: it is 60 m long and the vessel 100 m.
Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
It berths on arrival.',1,NULL,NULL,NULL,1,NULL,4.5,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "commitments" VALUES(15,2,'late','MV late','main',440.0,640.0,'2026-03-02 21:00:00','2026-03-03 07:00:00','2026-03-02 21:00:00','2026-03-03 07:00:00','2026-03-02 21:00:00',1.0,'planned','','Quay bulk is ruled out: it takes only certain cargoes, and the call names none.
Quay spare is ruled out: it is 60 m long and the vessel 200 m.
Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
It berths on arrival.',1,NULL,NULL,NULL,1,NULL,10.0,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "commitments" VALUES(16,2,'released','MV released','main',660.0,760.0,'2026-03-03 02:00:00','2026-03-03 05:00:00','2026-03-03 02:00:00','2026-03-03 05:00:00','2026-03-03 02:00:00',1.0,'planned','','Quay bulk is ruled out: it takes only certain cargoes, and the call names none.
Quay spare is ruled out: it is 60 m long and the vessel 100 m.
Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
It berths on arrival.',1,NULL,NULL,NULL,1,NULL,3.0,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "commitments" VALUES(17,3,'overstays','海丰 O''Neill','二号',12.0,212.0,'2026-03-02 08:30:00','2026-03-03 10:00:00','2026-03-02 08:30:00','2026-03-03 10:00:00','2026-03-02 08:00:00',1.0,'overstay','','It lies where and when it was reported.',1,NULL,NULL,NULL,NULL,NULL,30.0,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "commitments" VALUES(18,3,'pinned','MV pinned','main',650.0,850.0,'2026-03-03 14:00:00','2026-03-04 00:00:00','2026-03-03 14:00:00','2026-03-04 00:00:00','2026-03-03 12:00:00',1.0,'planned','main|650.0|2026-03-03 14:00:00+00:00|None','Quay bulk is ruled out: the call is pinned to main.
Quay spare is ruled out: the call is pinned to main.
Quay 二号 is ruled out: the call is pinned to main.
It berths at its pinned time.',1,NULL,NULL,NULL,1,NULL,10.0,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "commitments" VALUES(19,3,'requested','MV requested','main',320.0,440.0,'2026-03-03 15:00:00','2026-03-03 21:00:00','2026-03-03 15:00:00','2026-03-03 21:00:00','2026-03-03 15:00:00',1.0,'planned','None|None|None|2026-03-04 18:00:00+00:00','Quay bulk is ruled out: it takes only certain cargoes, and the call names none.
Quay spare is ruled out: it is 60 m long and the vessel 120 m.
Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
It berths on arrival.',1,NULL,NULL,NULL,1,NULL,6.0,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "commitments" VALUES(20,3,'promised','MV promised','bulk',310.0,510.0,'2026-03-03 22:00:00','2026-03-04 07:00:00','2026-03-03 22:00:00','2026-03-04 07:00:00','2026-03-03 22:00:00',1.0,'planned','','Quay main is ruled out: it is not among the call''s quays.
Quay spare is ruled out: it is not among the call''s quays.
Quay 二号 is ruled out: it is not among the call''s quays.
It berths on arrival.',1,NULL,NULL,NULL,1,NULL,9.0,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "commitments" VALUES(21,4,'deep','MV deep','main',10.0,300.0,'2026-03-02 10:00:00','2026-03-03 23:00:00','2026-03-02 10:00:00','2026-03-03 23:00:00','2026-03-02 07:00:00',8.5,'reported','','It lies where and when it was reported.',1,NULL,NULL,NULL,3,NULL,3.13942751615881796576e+01,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "commitments" VALUES(22,4,'unloading','MV unloading','bulk',10.0,290.0,'2026-03-02 22:00:00','2026-03-04 18:56:04','2026-03-02 22:00:00','2026-03-04 18:56:04','2026-03-02 21:00:00',1.0,'reported','','It lies where and when it was reported.',1,NULL,NULL,NULL,3,NULL,44.3213296398892,NULL,NULL,NULL,NULL,NULL,NULL);
CREATE TABLE daemon_state (
	state_id INTEGER NOT NULL, 
	last_tick_at TEXT, 
	tick_s DOUBLE, 
	webhook_since TEXT, 
	CONSTRAINT pk_daemon_state PRIMARY KEY (state_id)
);
INSERT INTO "daemon_state" VALUES(1,NULL,NULL,NULL);
CREATE TABLE edit_counter (
	counter_id INTEGER NOT NULL, 
	last_edit_id INTEGER NOT NULL, 
	CONSTRAINT pk_edit_counter PRIMARY KEY (counter_id)
);
INSERT INTO "edit_counter" VALUES(1,1);
CREATE TABLE edit_log (
	entry_id INTEGER NOT NULL, 
	edit_id INTEGER NOT NULL, 
	edited_at TEXT NOT NULL, 
	user_name VARCHAR(190) NOT NULL, 
	table_name VARCHAR(20) NOT NULL, 
	row_key TEXT NOT NULL, 
	call_id TEXT, 
	field VARCHAR(190) NOT NULL, 
	old_value TEXT, 
	new_value TEXT, 
	undoes INTEGER, 
	CONSTRAINT pk_edit_log PRIMARY KEY (entry_id)
);
INSERT INTO "edit_log" VALUES(1,1,'2026-12-21 03:24:05','root','vessel_calls','deep','deep','demurrage_per_day',NULL,'24000',NULL);
INSERT INTO "edit_log" VALUES(2,1,'2026-12-21 03:24:05','root','vessel_calls','deep','deep','laytime_hours',NULL,'30',NULL);
CREATE TABLE edit_marks (
	edit_id INTEGER NOT NULL, 
	call_id VARCHAR(190) NOT NULL, 
	field VARCHAR(20) NOT NULL, 
	origin VARCHAR(20), 
	value TEXT, 
	marked_at TEXT, 
	CONSTRAINT pk_edit_marks PRIMARY KEY (edit_id, call_id, field)
);
INSERT INTO "edit_marks" VALUES(1,'somewhere','berthed_at','status','2026-03-02 06:00:00','2026-03-02 06:00:00');
CREATE TABLE import_mappings (
	name VARCHAR(190) NOT NULL, 
	kind VARCHAR(20) NOT NULL, 
	headings TEXT NOT NULL, 
	sheets TEXT NOT NULL, 
	options TEXT NOT NULL, 
	saved_at TEXT NOT NULL, 
	CONSTRAINT pk_import_mappings PRIMARY KEY (name)
);
INSERT INTO "import_mappings" VALUES('Agent','calls','["선명", "ETA"]','[]','{"columns": {"선명": "vessel_name"}}','2026-03-02 06:00:00');
CREATE TABLE import_marks (
	call_id VARCHAR(190) NOT NULL, 
	field VARCHAR(20) NOT NULL, 
	origin VARCHAR(20) NOT NULL, 
	value TEXT NOT NULL, 
	marked_at TEXT NOT NULL, 
	CONSTRAINT pk_import_marks PRIMARY KEY (call_id, field)
);
INSERT INTO "import_marks" VALUES('somewhere','berthed_at','status','2026-03-02 06:00:00','2026-03-02 06:00:00');
CREATE TABLE imported_contents (
	digest VARCHAR(64) NOT NULL, 
	file_name TEXT NOT NULL, 
	kind VARCHAR(20) NOT NULL, 
	is_whole_list BOOLEAN NOT NULL, 
	imported_at TEXT NOT NULL, 
	modified_at TEXT, 
	CONSTRAINT pk_imported_contents PRIMARY KEY (digest)
);
INSERT INTO "imported_contents" VALUES('0000000000000000000000000000000000000000000000000000000000000000','lineup.csv','calls',1,'2026-03-02 06:00:00','2026-03-02 06:00:00');
CREATE TABLE imported_files (
	name_digest VARCHAR(64) NOT NULL, 
	file_name TEXT NOT NULL, 
	content_digest VARCHAR(64) NOT NULL, 
	tried_at TEXT NOT NULL, 
	is_stored BOOLEAN NOT NULL, 
	outcome TEXT NOT NULL, 
	CONSTRAINT pk_imported_files PRIMARY KEY (name_digest)
);
INSERT INTO "imported_files" VALUES('0000000000000000000000000000000000000000000000000000000000000000','lineup.csv','0000000000000000000000000000000000000000000000000000000000000000','2026-03-02 06:00:00',1,'1 added');
CREATE TABLE movement_rules (
	name VARCHAR(190) NOT NULL, 
	applies_to VARCHAR(20) DEFAULT 'both', 
	quay VARCHAR(190), 
	min_loa_m DOUBLE, 
	min_draft_m DOUBLE, 
	from_time VARCHAR(20), 
	to_time VARCHAR(20), 
	spacing_minutes DOUBLE, 
	CONSTRAINT pk_movement_rules PRIMARY KEY (name), 
	CONSTRAINT fk_movement_rules_quay FOREIGN KEY(quay) REFERENCES quays (name) ON DELETE CASCADE ON UPDATE CASCADE, 
	CONSTRAINT movement_rules_applies_to_is_known CHECK (applies_to IN ('berthing', 'sailing', 'both')), 
	CONSTRAINT movement_rules_min_loa_m_is_a_number_from_0 CHECK (min_loa_m >= 0 AND min_loa_m < 1e15), 
	CONSTRAINT movement_rules_min_draft_m_is_a_number_from_0 CHECK (min_draft_m >= 0 AND min_draft_m < 1e15), 
	CONSTRAINT movement_rules_spacing_minutes_is_a_number_from_0 CHECK (spacing_minutes >= 0 AND spacing_minutes < 1e15)
);
INSERT INTO "movement_rules" VALUES('day','both',NULL,800.0,NULL,'06:00','18:00',NULL);
CREATE TABLE outlook_details (
	details_id INTEGER NOT NULL, 
	details TEXT NOT NULL, 
	CONSTRAINT pk_outlook_details PRIMARY KEY (details_id)
);
INSERT INTO "outlook_details" VALUES(1,'{"made_at":"2026-03-03T06:30:00Z","ends_at":"2026-04-14T06:30:00Z","stays":[{"call_id":"overstays","vessel_name":"海丰 O''Neill","cargo":"coal","quay":"二号","from_m":12.0,"to_m":212.0,"arrival":"2026-03-02T08:00:00Z","berth_at":"2026-03-02T08:30:00Z","depart_at":"2026-03-03T10:00:00Z","berth_early_at":"2026-03-02T08:30:00Z","berth_late_at":"2026-03-02T08:30:00Z","demurrage_amount":null,"is_planned":true},{"call_id":"deep","vessel_name":"MV deep","cargo":"ore","quay":"main","from_m":10.0,"to_m":300.0,"arrival":"2026-03-02T07:00:00Z","berth_at":"2026-03-02T10:00:00Z","depart_at":"2026-03-03T23:00:00Z","berth_early_at":"2026-03-02T10:00:00Z","berth_late_at":"2026-03-02T10:00:00Z","demurrage_amount":10000.0,"is_planned":true},{"call_id":"late","vessel_name":"MV late","cargo":null,"quay":"main","from_m":440.0,"to_m":640.0,"arrival":"2026-03-02T21:00:00Z","berth_at":"2026-03-02T21:00:00Z","depart_at":"2026-03-03T07:00:00Z","berth_early_at":"2026-03-02T21:00:00Z","berth_late_at":"2026-03-02T21:00:00Z","demurrage_amount":null,"is_planned":true},{"call_id":"unloading","vessel_name":"MV unloading","cargo":"pellets","quay":"bulk","from_m":10.0,"to_m":290.0,"arrival":"2026-03-02T21:00:00Z","berth_at":"2026-03-02T22:00:00Z","depart_at":"2026-03-04T18:56:04Z","berth_early_at":"2026-03-02T22:00:00Z","berth_late_at":"2026-03-02T22:00:00Z","demurrage_amount":null,"is_planned":true},{"call_id":"pinned","vessel_name":"MV pinned","cargo":null,"quay":"main","from_m":650.0,"to_m":850.0,"arrival":"2026-03-03T12:00:00Z","berth_at":"2026-03-03T14:00:00Z","depart_at":"2026-03-04T00:00:00Z","berth_early_at":"2026-03-03T14:00:00Z","berth_late_at":"2026-03-04T07:00:00Z","demurrage_amount":null,"is_planned":true},{"call_id":"requested","vessel_name":"MV requested","cargo":null,"quay":"main","from_m":320.0,"to_m":440.0,"arrival":"2026-03-03T15:00:00Z","berth_at":"2026-03-03T15:00:00Z","depart_at":"2026-03-03T21:00:00Z","berth_early_at":"2026-03-03T15:00:00Z","berth_late_at":"2026-03-04T11:00:00Z","demurrage_amount":null,"is_planned":true},{"call_id":"promised","vessel_name":"MV promised","cargo":"pellets","quay":"bulk","from_m":310.0,"to_m":510.0,"arrival":"2026-03-03T22:00:00Z","berth_at":"2026-03-03T22:00:00Z","depart_at":"2026-03-04T07:00:00Z","berth_early_at":"2026-03-03T22:00:00Z","berth_late_at":"2026-03-04T20:00:00Z","demurrage_amount":null,"is_planned":true},{"call_id":"queued","vessel_name":"MV queued","cargo":null,"quay":"main","from_m":10.0,"to_m":710.0,"arrival":"2026-03-04T00:00:00Z","berth_at":"2026-03-04T10:00:00Z","depart_at":"2026-03-05T06:00:00Z","berth_early_at":"2026-03-04T10:00:00Z","berth_late_at":"2026-03-05T10:00:00Z","demurrage_amount":null,"is_planned":true},{"call_id":"following","vessel_name":"MV following","cargo":"pellets","quay":"bulk","from_m":10.0,"to_m":210.0,"arrival":"2026-03-04T18:00:00Z","berth_at":"2026-03-04T20:00:00Z","depart_at":"2026-03-05T16:00:00Z","berth_early_at":"2026-03-04T16:00:00Z","berth_late_at":"2026-03-05T23:00:00Z","demurrage_amount":null,"is_planned":true},{"call_id":"expected","vessel_name":"MV expected","cargo":null,"quay":"main","from_m":10.0,"to_m":210.0,"arrival":"2026-03-05T04:00:00Z","berth_at":"2026-03-05T07:00:00Z","depart_at":"2026-03-05T17:00:00Z","berth_early_at":"2026-03-04T21:00:00Z","berth_late_at":"2026-03-06T17:00:00Z","demurrage_amount":null,"is_planned":true}],"no_place":[{"call_id":"somewhere","vessel_name":"MV somewhere","reason":"It is reported alongside, so all of spare is held for it until berthed_from_m says where."},{"call_id":"giant","vessel_name":"MV giant","reason":"No quay suits it. Not bulk: it is 700 m long and the vessel 2000 m. Not main: it is 900 m long and the vessel 2000 m. Not spare: it is 60 m long and the vessel 2000 m. Not 二号: it is 240 m long and the vessel 2000 m."}],"times":["2026-03-03T07:00:00Z","2026-03-03T11:00:00Z","2026-03-03T15:00:00Z","2026-03-03T19:00:00Z","2026-03-03T23:00:00Z","2026-03-04T03:00:00Z","2026-03-04T07:00:00Z","2026-03-04T11:00:00Z","2026-03-04T15:00:00Z","2026-03-04T19:00:00Z","2026-03-04T23:00:00Z","2026-03-05T03:00:00Z","2026-03-05T07:00:00Z","2026-03-05T11:00:00Z","2026-03-05T15:00:00Z","2026-03-05T19:00:00Z","2026-03-05T23:00:00Z","2026-03-06T03:00:00Z","2026-03-06T07:00:00Z","2026-03-06T11:00:00Z","2026-03-06T15:00:00Z","2026-03-06T19:00:00Z","2026-03-06T23:00:00Z","2026-03-07T03:00:00Z","2026-03-07T07:00:00Z","2026-03-07T11:00:00Z","2026-03-07T15:00:00Z","2026-03-07T19:00:00Z","2026-03-07T23:00:00Z","2026-03-08T03:00:00Z","2026-03-08T07:00:00Z","2026-03-08T11:00:00Z","2026-03-08T15:00:00Z","2026-03-08T19:00:00Z","2026-03-08T23:00:00Z","2026-03-09T03:00:00Z","2026-03-09T07:00:00Z","2026-03-09T11:00:00Z","2026-03-09T15:00:00Z","2026-03-09T19:00:00Z","2026-03-09T23:00:00Z","2026-03-10T03:00:00Z"],"queue":[[0.43,0.0,1.0],[0.88,0.0,2.0],[0.34,0.0,1.0],[0.66,0.0,2.0],[0.5,0.0,1.0],[0.72,0.0,1.0],[0.92,0.0,2.0],[0.42,0.0,1.0],[0.53,0.0,2.0],[0.55,0.0,1.0],[0.49,0.0,1.0],[0.45,0.0,1.0],[0.4,0.0,1.0],[0.23,0.0,1.0],[0.14,0.0,1.0],[0.05,0.0,0.05],[0.02,0.0,0.02],[0.02,0.0,0.02],[0.02,0.0,0.02],[0.02,0.0,0.02],[0.02,0.0,0.02],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.01,0.0,0.01],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0]],"demurrage":[[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0]],"stocks":[{"cargo":"ore","minimum_tonnes":0.0,"tonnes":[[354819.82,354819.82,354819.82],[366531.53,366531.53,366531.53],[378243.24,378243.24,378243.24],[389954.96,389954.96,389954.96],[401666.67,401666.67,401666.67],[395000.0,395000.0,395000.0],[388333.33,388333.33,388333.33],[381666.67,381666.67,381666.67],[375000.0,375000.0,375000.0],[368333.33,368333.33,368333.33],[361666.67,361666.67,361666.67],[355000.0,355000.0,355000.0],[348333.33,348333.33,348333.33],[341666.67,341666.67,341666.67],[335000.0,335000.0,335000.0],[328333.33,328333.33,328333.33],[321666.67,321666.67,321666.67],[315000.0,315000.0,315000.0],[308333.33,308333.33,308333.33],[301666.67,301666.67,301666.67],[295000.0,295000.0,295000.0],[288333.33,288333.33,288333.33],[281666.67,281666.67,281666.67],[275000.0,275000.0,275000.0],[268333.33,268333.33,268333.33],[261666.67,261666.67,261666.67],[255000.0,255000.0,255000.0],[248333.33,248333.33,248333.33],[241666.67,241666.67,241666.67],[235000.0,235000.0,235000.0],[228333.33,228333.33,228333.33],[221666.67,221666.67,221666.67],[215000.0,215000.0,215000.0],[208333.33,208333.33,208333.33],[201666.67,201666.67,201666.67],[195000.0,195000.0,195000.0],[188333.33,188333.33,188333.33],[181666.67,181666.67,181666.67],[175000.0,175000.0,175000.0],[168333.33,168333.33,168333.33],[161666.67,161666.67,161666.67],[155000.0,155000.0,155000.0]],"short_share":0.0,"may_be_short_from":null}],"total_demurrage":[10000.0,10000.0,10000.0],"eta_record":[0,1.0],"line_up_ends_at":"2026-03-05T04:00:00Z","tides_end_at":null}');
CREATE TABLE outlook_stays (
	call_id VARCHAR(190) NOT NULL, 
	vessel_name TEXT NOT NULL, 
	quay VARCHAR(190) NOT NULL, 
	berth_at TEXT NOT NULL, 
	depart_at TEXT NOT NULL, 
	berth_early_at TEXT NOT NULL, 
	berth_late_at TEXT NOT NULL, 
	demurrage_amount DOUBLE, 
	made_at TEXT NOT NULL, 
	CONSTRAINT pk_outlook_stays PRIMARY KEY (call_id)
);
INSERT INTO "outlook_stays" VALUES('overstays','海丰 O''Neill','二号','2026-03-02 08:30:00','2026-03-03 10:00:00','2026-03-02 08:30:00','2026-03-02 08:30:00',NULL,'2026-03-03 06:30:00');
INSERT INTO "outlook_stays" VALUES('deep','MV deep','main','2026-03-02 10:00:00','2026-03-03 23:00:00','2026-03-02 10:00:00','2026-03-02 10:00:00',10000.0,'2026-03-03 06:30:00');
INSERT INTO "outlook_stays" VALUES('late','MV late','main','2026-03-02 21:00:00','2026-03-03 07:00:00','2026-03-02 21:00:00','2026-03-02 21:00:00',NULL,'2026-03-03 06:30:00');
INSERT INTO "outlook_stays" VALUES('unloading','MV unloading','bulk','2026-03-02 22:00:00','2026-03-04 18:56:04','2026-03-02 22:00:00','2026-03-02 22:00:00',NULL,'2026-03-03 06:30:00');
INSERT INTO "outlook_stays" VALUES('pinned','MV pinned','main','2026-03-03 14:00:00','2026-03-04 00:00:00','2026-03-03 14:00:00','2026-03-04 07:00:00',NULL,'2026-03-03 06:30:00');
INSERT INTO "outlook_stays" VALUES('requested','MV requested','main','2026-03-03 15:00:00','2026-03-03 21:00:00','2026-03-03 15:00:00','2026-03-04 11:00:00',NULL,'2026-03-03 06:30:00');
INSERT INTO "outlook_stays" VALUES('promised','MV promised','bulk','2026-03-03 22:00:00','2026-03-04 07:00:00','2026-03-03 22:00:00','2026-03-04 20:00:00',NULL,'2026-03-03 06:30:00');
INSERT INTO "outlook_stays" VALUES('queued','MV queued','main','2026-03-04 10:00:00','2026-03-05 06:00:00','2026-03-04 10:00:00','2026-03-05 10:00:00',NULL,'2026-03-03 06:30:00');
INSERT INTO "outlook_stays" VALUES('following','MV following','bulk','2026-03-04 20:00:00','2026-03-05 16:00:00','2026-03-04 16:00:00','2026-03-05 23:00:00',NULL,'2026-03-03 06:30:00');
INSERT INTO "outlook_stays" VALUES('expected','MV expected','main','2026-03-05 07:00:00','2026-03-05 17:00:00','2026-03-04 21:00:00','2026-03-06 17:00:00',NULL,'2026-03-03 06:30:00');
CREATE TABLE page_key (
	secret VARCHAR(190) NOT NULL, 
	CONSTRAINT pk_page_key PRIMARY KEY (secret)
);
INSERT INTO "page_key" VALUES('synthetic');
CREATE TABLE page_sessions (
	token_hash VARCHAR(190) NOT NULL, 
	user_name VARCHAR(190) NOT NULL, 
	expires_at TEXT NOT NULL, 
	CONSTRAINT pk_page_sessions PRIMARY KEY (token_hash), 
	CONSTRAINT fk_page_sessions_user_name FOREIGN KEY(user_name) REFERENCES page_users (name) ON DELETE CASCADE
);
INSERT INTO "page_sessions" VALUES('0000000000000000000000000000000000000000000000000000000000000000','sample','2026-03-02 07:00:00');
CREATE TABLE page_users (
	name VARCHAR(190) NOT NULL, 
	role VARCHAR(20) NOT NULL, 
	password_hash TEXT NOT NULL, 
	CONSTRAINT pk_page_users PRIMARY KEY (name), 
	CONSTRAINT page_users_role_is_known CHECK (role IN ('viewer', 'planner'))
);
INSERT INTO "page_users" VALUES('sample','planner','scrypt:32768:8:1$JthtkToy0nKryHuc$dd6fb063f876649e38db5acb8246f6fa44ccaf90895be8dd5b55aafae82d66b756f84d0810817b1cdc95af61f63c0682ebe2417bc57f05dbeb396dd654dc316e');
CREATE TABLE quay_cargoes (
	quay VARCHAR(190) NOT NULL, 
	cargo VARCHAR(190) NOT NULL, 
	rate_tph DOUBLE, unloader_rate_tph DOUBLE, 
	CONSTRAINT pk_quay_cargoes PRIMARY KEY (quay, cargo), 
	CONSTRAINT quay_cargoes_rate_tph_is_a_positive_number CHECK (rate_tph > 0 AND rate_tph < 1e15), 
	CONSTRAINT fk_quay_cargoes_quay FOREIGN KEY(quay) REFERENCES quays (name) ON DELETE CASCADE ON UPDATE CASCADE, 
	CONSTRAINT quay_cargoes_unloader_rate_tph_is_a_positive_number CHECK (unloader_rate_tph > 0 AND unloader_rate_tph < 1e15)
);
INSERT INTO "quay_cargoes" VALUES('二号','coal',2000.0,NULL);
INSERT INTO "quay_cargoes" VALUES('bulk','pellets',NULL,1000.0);
CREATE TABLE quays (
	name VARCHAR(190) NOT NULL, 
	length_m DOUBLE NOT NULL, 
	depth_m DOUBLE, 
	rate_tph DOUBLE, 
	approach_depth_m DOUBLE, 
	default_handling_hours DOUBLE, unloaders INTEGER, unloader_rate_tph DOUBLE, 
	CONSTRAINT pk_quays PRIMARY KEY (name), 
	CONSTRAINT quays_name_is_not_blank CHECK (trim(name) <> ''), 
	CONSTRAINT quays_length_m_is_a_positive_number CHECK (length_m > 0 AND length_m < 1e15), 
	CONSTRAINT quays_depth_m_is_a_positive_number CHECK (depth_m > 0 AND depth_m < 1e15), 
	CONSTRAINT quays_rate_tph_is_a_positive_number CHECK (rate_tph > 0 AND rate_tph < 1e15), 
	CONSTRAINT quays_approach_depth_m_is_a_positive_number CHECK (approach_depth_m > 0 AND approach_depth_m < 1e15), 
	CONSTRAINT quays_default_handling_hours_is_a_positive_number CHECK (default_handling_hours > 0 AND default_handling_hours < 1e15), 
	CONSTRAINT quays_unloaders_is_a_positive_number CHECK (unloaders > 0 AND unloaders < 1e15), 
	CONSTRAINT quays_unloader_rate_tph_is_a_positive_number CHECK (unloader_rate_tph > 0 AND unloader_rate_tph < 1e15)
);
INSERT INTO "quays" VALUES('main',900.0,18.5,4500.0,16.0,NULL,9,2000.0);
INSERT INTO "quays" VALUES('二号',240.0,NULL,NULL,NULL,12.0,NULL,NULL);
INSERT INTO "quays" VALUES('spare',60.0,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "quays" VALUES('bulk',700.0,NULL,NULL,NULL,NULL,4,800.0);
CREATE TABLE release_requests (
	request_id INTEGER NOT NULL, 
	call_id VARCHAR(190) NOT NULL, 
	reason TEXT, 
	handled_run_id INTEGER, 
	CONSTRAINT pk_release_requests PRIMARY KEY (request_id), 
	CONSTRAINT fk_release_requests_call_id FOREIGN KEY(call_id) REFERENCES vessel_calls (call_id) ON DELETE CASCADE
);
INSERT INTO "release_requests" VALUES(1,'released','pilot unavailable',2);
INSERT INTO "release_requests" VALUES(2,'requested','not yet handled',NULL);
CREATE TABLE run_carry_over (
	run_id INTEGER NOT NULL, 
	call_id VARCHAR(190) NOT NULL, 
	vessel_name TEXT NOT NULL, 
	state VARCHAR(20) NOT NULL, 
	quay VARCHAR(190), 
	from_m DOUBLE, 
	to_m DOUBLE, 
	remaining_hours DOUBLE, 
	CONSTRAINT pk_run_carry_over PRIMARY KEY (run_id, call_id), 
	CONSTRAINT fk_run_carry_over_run_id FOREIGN KEY(run_id) REFERENCES runs (run_id)
);
INSERT INTO "run_carry_over" VALUES(1,'overstays','海丰 O''Neill','alongside','二号',10.0,210.0,8.0);
INSERT INTO "run_carry_over" VALUES(1,'deep','MV deep','alongside','main',10.0,300.0,1.03944444444444439312e+01);
INSERT INTO "run_carry_over" VALUES(1,'unloading','MV unloading','alongside','bulk',10.0,290.0,3.63213888888888902783e+01);
INSERT INTO "run_carry_over" VALUES(1,'somewhere','MV somewhere','alongside','spare',0.0,60.0,66.0);
INSERT INTO "run_carry_over" VALUES(1,'pinned','MV pinned','waiting',NULL,NULL,NULL,NULL);
INSERT INTO "run_carry_over" VALUES(1,'requested','MV requested','waiting',NULL,NULL,NULL,NULL);
INSERT INTO "run_carry_over" VALUES(1,'promised','MV promised','waiting',NULL,NULL,NULL,NULL);
INSERT INTO "run_carry_over" VALUES(1,'queued','MV queued','waiting',NULL,NULL,NULL,NULL);
INSERT INTO "run_carry_over" VALUES(1,'following','MV following','waiting',NULL,NULL,NULL,NULL);
INSERT INTO "run_carry_over" VALUES(1,'expected','MV expected','waiting',NULL,NULL,NULL,NULL);
INSERT INTO "run_carry_over" VALUES(1,'giant','MV giant','waiting',NULL,NULL,NULL,NULL);
INSERT INTO "run_carry_over" VALUES(2,'deep','MV deep','alongside','main',10.0,300.0,1.08944444444444439308e+01);
INSERT INTO "run_carry_over" VALUES(2,'unloading','MV unloading','alongside','bulk',10.0,290.0,3.63213888888888902783e+01);
INSERT INTO "run_carry_over" VALUES(2,'late','MV late','alongside','main',440.0,640.0,1.0);
INSERT INTO "run_carry_over" VALUES(2,'somewhere','MV somewhere','alongside','spare',0.0,60.0,66.0);
INSERT INTO "run_carry_over" VALUES(2,'pinned','MV pinned','waiting',NULL,NULL,NULL,NULL);
INSERT INTO "run_carry_over" VALUES(2,'requested','MV requested','waiting',NULL,NULL,NULL,NULL);
INSERT INTO "run_carry_over" VALUES(2,'promised','MV promised','waiting',NULL,NULL,NULL,NULL);
INSERT INTO "run_carry_over" VALUES(2,'queued','MV queued','waiting',NULL,NULL,NULL,NULL);
INSERT INTO "run_carry_over" VALUES(2,'following','MV following','waiting',NULL,NULL,NULL,NULL);
INSERT INTO "run_carry_over" VALUES(2,'expected','MV expected','waiting',NULL,NULL,NULL,NULL);
INSERT INTO "run_carry_over" VALUES(2,'giant','MV giant','waiting',NULL,NULL,NULL,NULL);
INSERT INTO "run_carry_over" VALUES(3,'overstays','海丰 O''Neill','alongside','二号',12.0,212.0,0.0);
INSERT INTO "run_carry_over" VALUES(3,'unloading','MV unloading','alongside','bulk',10.0,290.0,1.23213888888888885016e+01);
INSERT INTO "run_carry_over" VALUES(3,'promised','MV promised','alongside','bulk',310.0,510.0,1.0);
INSERT INTO "run_carry_over" VALUES(3,'somewhere','MV somewhere','alongside','spare',0.0,60.0,42.0);
INSERT INTO "run_carry_over" VALUES(3,'queued','MV queued','waiting',NULL,NULL,NULL,NULL);
INSERT INTO "run_carry_over" VALUES(3,'following','MV following','waiting',NULL,NULL,NULL,NULL);
INSERT INTO "run_carry_over" VALUES(3,'expected','MV expected','waiting',NULL,NULL,NULL,NULL);
INSERT INTO "run_carry_over" VALUES(3,'giant','MV giant','waiting',NULL,NULL,NULL,NULL);
INSERT INTO "run_carry_over" VALUES(4,'overstays','海丰 O''Neill','alongside','二号',12.0,212.0,0.0);
INSERT INTO "run_carry_over" VALUES(4,'unloading','MV unloading','alongside','bulk',10.0,290.0,1.29344444444444448548e+01);
INSERT INTO "run_carry_over" VALUES(4,'promised','MV promised','alongside','bulk',310.0,510.0,1.0);
INSERT INTO "run_carry_over" VALUES(4,'somewhere','MV somewhere','alongside','spare',0.0,60.0,42.0);
INSERT INTO "run_carry_over" VALUES(4,'queued','MV queued','waiting',NULL,NULL,NULL,NULL);
INSERT INTO "run_carry_over" VALUES(4,'following','MV following','waiting',NULL,NULL,NULL,NULL);
INSERT INTO "run_carry_over" VALUES(4,'expected','MV expected','waiting',NULL,NULL,NULL,NULL);
INSERT INTO "run_carry_over" VALUES(4,'giant','MV giant','waiting',NULL,NULL,NULL,NULL);
CREATE TABLE run_holds (
	run_id INTEGER NOT NULL, 
	call_id VARCHAR(190) NOT NULL, 
	vessel_name TEXT NOT NULL, 
	quay VARCHAR(190) NOT NULL, 
	from_m DOUBLE NOT NULL, 
	to_m DOUBLE NOT NULL, 
	berth_at TEXT NOT NULL, 
	depart_at TEXT NOT NULL, 
	berth_at_local TEXT NOT NULL, 
	depart_at_local TEXT NOT NULL, 
	eta TEXT NOT NULL, 
	weight DOUBLE NOT NULL, 
	basis VARCHAR(20) NOT NULL, 
	terms TEXT NOT NULL, 
	why TEXT NOT NULL, 
	unloaders INTEGER, 
	unloaders_lost INTEGER, 
	work_hours DOUBLE, 
	work_done DOUBLE, 
	work_ends_at TEXT, 
	began_at TEXT, 
	missed_at TEXT, 
	CONSTRAINT pk_run_holds PRIMARY KEY (run_id, call_id), 
	CONSTRAINT fk_run_holds_run_id FOREIGN KEY(run_id) REFERENCES runs (run_id), 
	CONSTRAINT run_holds_stay_is_not_empty CHECK (to_m > from_m AND depart_at > berth_at)
);
INSERT INTO "run_holds" VALUES(1,'somewhere','MV somewhere','spare',0.0,60.0,'2026-03-02 06:00:00','2026-03-06 00:00:00','2026-03-02 06:00:00','2026-03-06 00:00:00','2026-03-02 06:00:00',1.0,'reported','','It lies where and when it was reported.',NULL,NULL,90.0,NULL,NULL,NULL,NULL);
INSERT INTO "run_holds" VALUES(2,'somewhere','MV somewhere','spare',0.0,60.0,'2026-03-02 06:00:00','2026-03-06 00:00:00','2026-03-02 06:00:00','2026-03-06 00:00:00','2026-03-02 06:00:00',1.0,'reported','','It lies where and when it was reported.',NULL,NULL,90.0,NULL,NULL,NULL,NULL);
INSERT INTO "run_holds" VALUES(3,'somewhere','MV somewhere','spare',0.0,60.0,'2026-03-02 06:00:00','2026-03-06 00:00:00','2026-03-02 06:00:00','2026-03-06 00:00:00','2026-03-02 06:00:00',1.0,'reported','','It lies where and when it was reported.',NULL,NULL,90.0,NULL,NULL,NULL,NULL);
INSERT INTO "run_holds" VALUES(4,'somewhere','MV somewhere','spare',0.0,60.0,'2026-03-02 06:00:00','2026-03-06 00:00:00','2026-03-02 06:00:00','2026-03-06 00:00:00','2026-03-02 06:00:00',1.0,'reported','','It lies where and when it was reported.',NULL,NULL,90.0,NULL,NULL,NULL,NULL);
CREATE TABLE run_inputs (
	run_id INTEGER NOT NULL, 
	problem TEXT NOT NULL, 
	warm_start TEXT NOT NULL, 
	assignments TEXT NOT NULL, 
	seed INTEGER NOT NULL, 
	period_minutes INTEGER NOT NULL, 
	cost_unit DOUBLE NOT NULL, 
	CONSTRAINT pk_run_inputs PRIMARY KEY (run_id), 
	CONSTRAINT fk_run_inputs_run_id FOREIGN KEY(run_id) REFERENCES runs (run_id)
);
INSERT INTO "run_inputs" VALUES(1,'{"quays":[{"id":"bulk","length":70},{"id":"main","length":90},{"id":"spare","length":6},{"id":"\u4e8c\u53f7","length":24}],"vessels":[{"id":"sailed","arrival":0,"length":12,"weight":1000,"modes":[{"quay":"main","handling":1,"start_windows":[[0,99],[104,100000000]],"sailing_windows":[[1,100],[105,100000000]],"work":{"resource":"unloaders of main","amount":2000000,"paces":[1000000],"least":1}}]},{"id":"unloaded","arrival":0,"length":22,"weight":1000,"modes":[{"quay":"bulk","handling":1,"start_windows":[[0,99],[104,100000000]],"sailing_windows":[[1,100],[105,100000000]],"work":{"resource":"unloaders of bulk","amount":4750000,"paces":[1000000,1900000],"least":1}}],"surcharges":[{"on":"finish","after":0,"rate":3750},{"on":"finish","after":4,"rate":750},{"on":"finish","after":5,"rate":3000}]},{"id":"deep","arrival":1,"length":31,"weight":8500,"modes":[{"quay":"main","handling":1,"start_windows":[[3,9],[15,21],[27,33],[39,45],[51,57],[63,69],[75,81],[87,93],[99,99],[104,105],[111,117],[123,129],[135,138]],"sailing_windows":[[1,100],[105,100000000]],"work":{"resource":"unloaders of main","amount":85000000,"paces":[1000000,1900000,2707500],"least":1}}],"surcharges":[{"on":"finish","after":32,"rate":10000},{"on":"start","after":180,"rate":416667}]},{"id":"overstays","arrival":2,"length":22,"weight":1000,"modes":[{"quay":"\u4e8c\u53f7","handling":31,"start_windows":[[2,99],[104,100000000]],"sailing_windows":[[1,100],[105,100000000]]}]},{"id":"late","arrival":4,"length":22,"weight":1000,"modes":[{"quay":"main","handling":1,"start_windows":[[4,99],[104,100000000]],"sailing_windows":[[1,100],[105,100000000]],"work":{"resource":"unloaders of main","amount":10000000,"paces":[1000000],"least":1}}]},{"id":"cancelled","arrival":8,"length":22,"weight":1000,"modes":[{"quay":"main","handling":1,"start_windows":[[8,99],[104,100000000]],"sailing_windows":[[1,100],[105,100000000]],"work":{"resource":"unloaders of main","amount":10000000,"paces":[1000000],"least":1}}]},{"id":"slower","arrival":16,"length":12,"weight":1000,"modes":[{"quay":"main","handling":1,"start_windows":[[16,99],[104,100000000]],"sailing_windows":[[1,100],[105,100000000]],"work":{"resource":"unloaders of main","amount":4000000,"paces":[1000000],"least":1}}]},{"id":"unloading","arrival":16,"length":30,"weight":1000,"deadline":62,"modes":[{"quay":"bulk","handling":1,"start_windows":[[16,99],[104,100000000]],"sailing_windows":[[1,100],[105,100000000]],"work":{"resource":"unloaders of bulk","amount":120000000,"paces":[1000000,1900000,2707500],"least":2}}]},{"id":"released","arrival":20,"length":12,"weight":1000,"modes":[{"quay":"main","handling":1,"start_windows":[[20,99],[104,100000000]],"sailing_windows":[[1,100],[105,100000000]],"work":{"resource":"unloaders of main","amount":3000000,"paces":[1000000],"least":1}}]},{"id":"pinned","arrival":32,"length":22,"weight":1000,"position":64,"modes":[{"quay":"main","handling":1,"start_windows":[[32,32]],"sailing_windows":[[1,100],[105,100000000]],"work":{"resource":"unloaders of main","amount":10000000,"paces":[1000000],"least":1}}]},{"id":"requested","arrival":33,"length":14,"weight":1000,"modes":[{"quay":"main","handling":1,"start_windows":[[33,99],[104,100000000]],"sailing_windows":[[1,61]],"work":{"resource":"unloaders of main","amount":6000000,"paces":[1000000],"least":1}}]},{"id":"promised","arrival":40,"length":22,"weight":1000,"modes":[{"quay":"bulk","handling":1,"start_windows":[[40,99],[104,100000000]],"sailing_windows":[[1,100],[105,100000000]],"work":{"resource":"unloaders of bulk","amount":9000000,"paces":[1000000],"least":1}}]},{"id":"queued","arrival":42,"length":72,"weight":1000,"modes":[{"quay":"main","handling":1,"start_windows":[[42,99],[104,100000000]],"sailing_windows":[[1,100],[105,100000000]],"work":{"resource":"unloaders of main","amount":20000000,"paces":[1000000],"least":1}}]},{"id":"following","arrival":60,"length":22,"weight":1000,"start_windows":[[62,100000000]],"modes":[{"quay":"bulk","handling":1,"start_windows":[[60,99],[104,100000000]],"sailing_windows":[[1,100],[105,100000000]],"work":{"resource":"unloaders of bulk","amount":38000000,"paces":[1000000,1900000],"least":1}}]},{"id":"expected","arrival":70,"length":22,"weight":1000,"modes":[{"quay":"main","handling":1,"start_windows":[[70,99],[104,100000000]],"sailing_windows":[[1,100],[105,100000000]],"work":{"resource":"unloaders of main","amount":10000000,"paces":[1000000],"least":1}}]}],"blocked":[{"quay":"spare","position":0,"length":6,"start":0,"end":91},{"quay":"main","position":0,"length":30,"start":44,"end":52},{"quay":"\u4e8c\u53f7","position":0,"length":24,"start":80,"end":90}],"name":"2026-03-02","resources":[{"id":"unloaders of bulk","capacity":4},{"id":"unloaders of main","capacity":9}],"outages":[{"resource":"unloaders of bulk","amount":1,"start":30,"end":34}]}','[]','[{"vessel": "sailed", "quay": "main", "position": 0, "start": 0, "mode": 0, "spells": [[1, 2]]}, {"vessel": "unloaded", "quay": "bulk", "position": 0, "start": 0, "mode": 0, "spells": [[2, 3]]}, {"vessel": "deep", "quay": "main", "position": 0, "start": 3, "mode": 0, "spells": [[3, 32]]}, {"vessel": "overstays", "quay": "\u4e8c\u53f7", "position": 0, "start": 2, "mode": 0}, {"vessel": "late", "quay": "main", "position": 31, "start": 4, "mode": 0, "spells": [[1, 10]]}, {"vessel": "cancelled", "quay": "main", "position": 53, "start": 8, "mode": 0, "spells": [[1, 10]]}, {"vessel": "slower", "quay": "main", "position": 31, "start": 16, "mode": 0, "spells": [[1, 4]]}, {"vessel": "unloading", "quay": "bulk", "position": 0, "start": 16, "mode": 0, "spells": [[3, 45]]}, {"vessel": "released", "quay": "main", "position": 43, "start": 20, "mode": 0, "spells": [[1, 3]]}, {"vessel": "pinned", "quay": "main", "position": 64, "start": 32, "mode": 0, "spells": [[1, 10]]}, {"vessel": "requested", "quay": "main", "position": 31, "start": 33, "mode": 0, "spells": [[1, 6]]}, {"vessel": "promised", "quay": "bulk", "position": 30, "start": 40, "mode": 0, "spells": [[1, 9]]}, {"vessel": "queued", "quay": "main", "position": 0, "start": 52, "mode": 0, "spells": [[1, 20]]}, {"vessel": "following", "quay": "bulk", "position": 0, "start": 62, "mode": 0, "spells": [[2, 20]]}, {"vessel": "expected", "quay": "main", "position": 0, "start": 73, "mode": 0, "spells": [[1, 10]]}]',0,60,0.001);
INSERT INTO "run_inputs" VALUES(2,'{"quays":[{"id":"bulk","length":70},{"id":"main","length":90},{"id":"spare","length":6},{"id":"\u4e8c\u53f7","length":24}],"vessels":[{"id":"deep","arrival":1,"length":31,"weight":8736,"position":0,"modes":[{"quay":"main","handling":1,"start_windows":[[1,1]],"sailing_windows":[[1,42]],"work":{"resource":"unloaders of main","amount":83646709,"paces":[1000000,1900000,2707500],"least":1}}],"surcharges":[{"on":"finish","after":29,"rate":10000},{"on":"start","after":177,"rate":416667}],"alongside":true},{"id":"slower","arrival":13,"length":12,"weight":1000,"position":31,"modes":[{"quay":"main","handling":1,"start_windows":[[13,13]],"sailing_windows":[[1,97],[102,100000000]],"work":{"resource":"unloaders of main","amount":4500000,"paces":[1000000],"least":1}}]},{"id":"unloading","arrival":13,"length":30,"weight":1000,"deadline":59,"position":0,"modes":[{"quay":"bulk","handling":1,"start_windows":[[13,13]],"sailing_windows":[[1,97],[102,100000000]],"work":{"resource":"unloaders of bulk","amount":120000000,"paces":[1000000,1900000,2707500],"least":2}}]},{"id":"late","arrival":12,"length":22,"weight":1000,"modes":[{"quay":"main","handling":1,"start_windows":[[12,96],[101,100000000]],"sailing_windows":[[1,97],[102,100000000]],"work":{"resource":"unloaders of main","amount":10000000,"paces":[1000000],"least":1}}]},{"id":"released","arrival":17,"length":12,"weight":1000,"modes":[{"quay":"main","handling":1,"start_windows":[[17,96],[101,100000000]],"sailing_windows":[[1,97],[102,100000000]],"work":{"resource":"unloaders of main","amount":3000000,"paces":[1000000],"least":1}}]},{"id":"pinned","arrival":29,"length":22,"weight":1000,"position":64,"modes":[{"quay":"main","handling":1,"start_windows":[[29,29]],"sailing_windows":[[1,97],[102,100000000]],"work":{"resource":"unloaders of main","amount":10000000,"paces":[1000000],"least":1}}]},{"id":"requested","arrival":30,"length":14,"weight":1000,"modes":[{"quay":"main","handling":1,"start_windows":[[30,96],[101,100000000]],"sailing_windows":[[1,58]],"work":{"resource":"unloaders of main","amount":6000000,"paces":[1000000],"least":1}}]},{"id":"promised","arrival":37,"length":22,"weight":1000,"modes":[{"quay":"bulk","handling":1,"start_windows":[[37,96],[101,100000000]],"sailing_windows":[[1,97],[102,100000000]],"work":{"resource":"unloaders of bulk","amount":9000000,"paces":[1000000],"least":1}}]},{"id":"queued","arrival":39,"length":72,"weight":1000,"modes":[{"quay":"main","handling":1,"start_windows":[[39,96],[101,100000000]],"sailing_windows":[[1,97],[102,100000000]],"work":{"resource":"unloaders of main","amount":20000000,"paces":[1000000],"least":1}}]},{"id":"following","arrival":57,"length":22,"weight":1000,"start_windows":[[59,100000000]],"modes":[{"quay":"bulk","handling":1,"start_windows":[[57,96],[101,100000000]],"sailing_windows":[[1,97],[102,100000000]],"work":{"resource":"unloaders of bulk","amount":38000000,"paces":[1000000,1900000],"least":1}}]},{"id":"expected","arrival":67,"length":22,"weight":1000,"modes":[{"quay":"main","handling":1,"start_windows":[[67,96],[101,100000000]],"sailing_windows":[[1,97],[102,100000000]],"work":{"resource":"unloaders of main","amount":10000000,"paces":[1000000],"least":1}}]}],"blocked":[{"quay":"bulk","position":0,"length":22,"start":0,"end":1},{"quay":"main","position":0,"length":12,"start":0,"end":1},{"quay":"\u4e8c\u53f7","position":0,"length":23,"start":0,"end":20},{"quay":"spare","position":0,"length":6,"start":0,"end":88},{"quay":"main","position":0,"length":31,"start":0,"end":1},{"quay":"main","position":0,"length":30,"start":41,"end":49},{"quay":"\u4e8c\u53f7","position":0,"length":24,"start":77,"end":87}],"name":"2026-03-02","resources":[{"id":"unloaders of bulk","capacity":4},{"id":"unloaders of main","capacity":9}],"reserved":[{"resource":"unloaders of main","amount":3,"start":0,"end":1}],"outages":[{"resource":"unloaders of bulk","amount":1,"start":27,"end":31}]}','[{"vessel": "deep", "quay": "main", "position": 0, "start": 1, "mode": 0, "spells": [[3, 31]]}, {"vessel": "slower", "quay": "main", "position": 31, "start": 13, "mode": 0, "spells": [[1, 5]]}, {"vessel": "unloading", "quay": "bulk", "position": 0, "start": 13, "mode": 0, "spells": [[3, 45]]}, {"vessel": "pinned", "quay": "main", "position": 64, "start": 29, "mode": 0, "spells": [[1, 10]]}, {"vessel": "requested", "quay": "main", "position": 31, "start": 30, "mode": 0, "spells": [[1, 6]]}, {"vessel": "promised", "quay": "bulk", "position": 30, "start": 37, "mode": 0, "spells": [[1, 9]]}, {"vessel": "queued", "quay": "main", "position": 0, "start": 49, "mode": 0, "spells": [[1, 20]]}, {"vessel": "following", "quay": "bulk", "position": 0, "start": 59, "mode": 0, "spells": [[2, 20]]}, {"vessel": "expected", "quay": "main", "position": 0, "start": 70, "mode": 0, "spells": [[1, 10]]}]','[{"vessel": "deep", "quay": "main", "position": 0, "start": 1, "mode": 0, "spells": [[3, 31]]}, {"vessel": "slower", "quay": "main", "position": 31, "start": 13, "mode": 0, "spells": [[1, 5]]}, {"vessel": "unloading", "quay": "bulk", "position": 0, "start": 13, "mode": 0, "spells": [[3, 45]]}, {"vessel": "late", "quay": "main", "position": 43, "start": 12, "mode": 0, "spells": [[1, 10]]}, {"vessel": "released", "quay": "main", "position": 65, "start": 17, "mode": 0, "spells": [[1, 3]]}, {"vessel": "pinned", "quay": "main", "position": 64, "start": 29, "mode": 0, "spells": [[1, 10]]}, {"vessel": "requested", "quay": "main", "position": 31, "start": 30, "mode": 0, "spells": [[1, 6]]}, {"vessel": "promised", "quay": "bulk", "position": 30, "start": 37, "mode": 0, "spells": [[1, 9]]}, {"vessel": "queued", "quay": "main", "position": 0, "start": 49, "mode": 0, "spells": [[1, 20]]}, {"vessel": "following", "quay": "bulk", "position": 0, "start": 59, "mode": 0, "spells": [[2, 20]]}, {"vessel": "expected", "quay": "main", "position": 0, "start": 70, "mode": 0, "spells": [[1, 10]]}]',0,60,0.001);
INSERT INTO "run_inputs" VALUES(3,'{"quays":[{"id":"bulk","length":70},{"id":"main","length":90},{"id":"spare","length":6},{"id":"\u4e8c\u53f7","length":24}],"vessels":[{"id":"deep","arrival":0,"length":31,"weight":8500,"position":0,"modes":[{"quay":"main","handling":1,"start_windows":[[0,0]],"sailing_windows":[[1,21]],"work":{"resource":"unloaders of main","amount":29496709,"paces":[1000000,1900000,2707500],"least":1}}],"surcharges":[{"on":"finish","after":8,"rate":10000},{"on":"start","after":156,"rate":416667}],"alongside":true},{"id":"late","arrival":0,"length":22,"weight":1000,"position":43,"modes":[{"quay":"main","handling":1,"start_windows":[[0,0]],"sailing_windows":[[1,76],[81,100000000]],"work":{"resource":"unloaders of main","amount":1000000,"paces":[1000000],"least":1}}],"alongside":true},{"id":"unloading","arrival":0,"length":30,"weight":1000,"deadline":38,"position":0,"modes":[{"quay":"bulk","handling":1,"start_windows":[[0,0]],"sailing_windows":[[1,76],[81,100000000]],"work":{"resource":"unloaders of bulk","amount":98340161,"paces":[1000000,1900000,2707500],"least":2}}],"alongside":true},{"id":"pinned","arrival":8,"length":22,"weight":1000,"position":64,"modes":[{"quay":"main","handling":1,"start_windows":[[8,8]],"sailing_windows":[[1,76],[81,100000000]],"work":{"resource":"unloaders of main","amount":10000000,"paces":[1000000],"least":1}}]},{"id":"requested","arrival":9,"length":14,"weight":1000,"modes":[{"quay":"main","handling":1,"start_windows":[[9,75],[80,100000000]],"sailing_windows":[[1,37]],"work":{"resource":"unloaders of main","amount":6000000,"paces":[1000000],"least":1}}]},{"id":"promised","arrival":16,"length":22,"weight":1000,"modes":[{"quay":"bulk","handling":1,"start_windows":[[16,75],[80,100000000]],"sailing_windows":[[1,76],[81,100000000]],"work":{"resource":"unloaders of bulk","amount":9000000,"paces":[1000000],"least":1}}]},{"id":"queued","arrival":18,"length":72,"weight":1000,"modes":[{"quay":"main","handling":1,"start_windows":[[18,75],[80,100000000]],"sailing_windows":[[1,76],[81,100000000]],"work":{"resource":"unloaders of main","amount":20000000,"paces":[1000000],"least":1}}]},{"id":"following","arrival":36,"length":22,"weight":1000,"start_windows":[[38,100000000]],"modes":[{"quay":"bulk","handling":1,"start_windows":[[36,75],[80,100000000]],"sailing_windows":[[1,76],[81,100000000]],"work":{"resource":"unloaders of bulk","amount":38000000,"paces":[1000000,1900000],"least":1}}]},{"id":"expected","arrival":46,"length":22,"weight":1000,"modes":[{"quay":"main","handling":1,"start_windows":[[46,75],[80,100000000]],"sailing_windows":[[1,76],[81,100000000]],"work":{"resource":"unloaders of main","amount":10000000,"paces":[1000000],"least":1}}]}],"blocked":[{"quay":"\u4e8c\u53f7","position":0,"length":23,"start":0,"end":5},{"quay":"spare","position":0,"length":6,"start":0,"end":67},{"quay":"main","position":0,"length":30,"start":20,"end":28},{"quay":"\u4e8c\u53f7","position":0,"length":24,"start":56,"end":66}],"name":"2026-03-03","resources":[{"id":"unloaders of bulk","capacity":4},{"id":"unloaders of main","capacity":9}],"outages":[{"resource":"unloaders of bulk","amount":1,"start":6,"end":10}]}','[{"vessel": "deep", "quay": "main", "position": 0, "start": 0, "mode": 0, "spells": [[3, 11]]}, {"vessel": "late", "quay": "main", "position": 43, "start": 0, "mode": 0, "spells": [[1, 1]]}, {"vessel": "unloading", "quay": "bulk", "position": 0, "start": 0, "mode": 0, "spells": [[3, 37]]}, {"vessel": "pinned", "quay": "main", "position": 64, "start": 8, "mode": 0, "spells": [[1, 10]]}, {"vessel": "requested", "quay": "main", "position": 31, "start": 9, "mode": 0, "spells": [[1, 6]]}, {"vessel": "promised", "quay": "bulk", "position": 30, "start": 16, "mode": 0, "spells": [[1, 9]]}, {"vessel": "queued", "quay": "main", "position": 0, "start": 28, "mode": 0, "spells": [[1, 20]]}, {"vessel": "following", "quay": "bulk", "position": 0, "start": 38, "mode": 0, "spells": [[2, 20]]}, {"vessel": "expected", "quay": "main", "position": 0, "start": 49, "mode": 0, "spells": [[1, 10]]}]','[{"vessel": "deep", "quay": "main", "position": 0, "start": 0, "mode": 0, "spells": [[3, 11]]}, {"vessel": "late", "quay": "main", "position": 43, "start": 0, "mode": 0, "spells": [[1, 1]]}, {"vessel": "unloading", "quay": "bulk", "position": 0, "start": 0, "mode": 0, "spells": [[3, 37]]}, {"vessel": "pinned", "quay": "main", "position": 64, "start": 8, "mode": 0, "spells": [[1, 10]]}, {"vessel": "requested", "quay": "main", "position": 31, "start": 9, "mode": 0, "spells": [[1, 6]]}, {"vessel": "promised", "quay": "bulk", "position": 30, "start": 16, "mode": 0, "spells": [[1, 9]]}, {"vessel": "queued", "quay": "main", "position": 0, "start": 28, "mode": 0, "spells": [[1, 20]]}, {"vessel": "following", "quay": "bulk", "position": 0, "start": 38, "mode": 0, "spells": [[2, 20]]}, {"vessel": "expected", "quay": "main", "position": 0, "start": 49, "mode": 0, "spells": [[1, 10]]}]',0,60,0.001);
INSERT INTO "run_inputs" VALUES(4,'{"quays":[{"id":"bulk","length":70},{"id":"main","length":90},{"id":"spare","length":6},{"id":"\u4e8c\u53f7","length":24}],"vessels":[{"id":"unloading","arrival":0,"length":30,"weight":1,"deadline":37,"position":0,"modes":[{"quay":"bulk","handling":1,"start_windows":[[0,0]],"sailing_windows":[[1,75],[80,100000000]],"work":{"resource":"unloaders of bulk","amount":97292509,"paces":[1000000,1900000,2707500],"least":2}}],"alongside":true},{"id":"pinned","arrival":7,"length":22,"weight":1,"position":64,"modes":[{"quay":"main","handling":1,"start_windows":[[7,7]],"sailing_windows":[[1,75],[80,100000000]],"work":{"resource":"unloaders of main","amount":10000000,"paces":[1000000],"least":1}}]},{"id":"requested","arrival":8,"length":14,"weight":1,"position":31,"modes":[{"quay":"main","handling":1,"start_windows":[[8,8]],"sailing_windows":[[1,36]],"work":{"resource":"unloaders of main","amount":6000000,"paces":[1000000],"least":1}}]},{"id":"promised","arrival":15,"length":22,"weight":1,"position":30,"modes":[{"quay":"bulk","handling":1,"start_windows":[[15,15]],"sailing_windows":[[1,75],[80,100000000]],"work":{"resource":"unloaders of bulk","amount":9000000,"paces":[1000000],"least":1}}]},{"id":"queued","arrival":17,"length":72,"weight":1,"modes":[{"quay":"main","handling":1,"start_windows":[[17,74],[79,100000000]],"sailing_windows":[[1,75],[80,100000000]],"work":{"resource":"unloaders of main","amount":20000000,"paces":[1000000],"least":1}}]},{"id":"following","arrival":35,"length":22,"weight":1,"start_windows":[[37,100000000]],"modes":[{"quay":"bulk","handling":1,"start_windows":[[35,74],[79,100000000]],"sailing_windows":[[1,75],[80,100000000]],"work":{"resource":"unloaders of bulk","amount":38000000,"paces":[1000000,1900000],"least":1}}]},{"id":"expected","arrival":45,"length":22,"weight":1,"modes":[{"quay":"main","handling":1,"start_windows":[[45,74],[79,100000000]],"sailing_windows":[[1,75],[80,100000000]],"work":{"resource":"unloaders of main","amount":10000000,"paces":[1000000],"least":1}}]}],"blocked":[{"quay":"\u4e8c\u53f7","position":0,"length":23,"start":0,"end":4},{"quay":"main","position":0,"length":31,"start":0,"end":17},{"quay":"main","position":43,"length":22,"start":0,"end":1},{"quay":"spare","position":0,"length":6,"start":0,"end":66},{"quay":"main","position":0,"length":30,"start":19,"end":27},{"quay":"\u4e8c\u53f7","position":0,"length":24,"start":55,"end":65}],"name":"2026-03-03","resources":[{"id":"unloaders of bulk","capacity":4},{"id":"unloaders of main","capacity":9}],"reserved":[{"resource":"unloaders of main","amount":3,"start":0,"end":16}],"outages":[{"resource":"unloaders of bulk","amount":1,"start":5,"end":9}]}','[{"vessel": "unloading", "quay": "bulk", "position": 0, "start": 0, "mode": 0, "spells": [[3, 36]]}, {"vessel": "pinned", "quay": "main", "position": 64, "start": 7, "mode": 0, "spells": [[1, 10]]}, {"vessel": "requested", "quay": "main", "position": 31, "start": 8, "mode": 0, "spells": [[1, 6]]}, {"vessel": "promised", "quay": "bulk", "position": 30, "start": 15, "mode": 0, "spells": [[1, 9]]}, {"vessel": "queued", "quay": "main", "position": 0, "start": 27, "mode": 0, "spells": [[1, 20]]}, {"vessel": "following", "quay": "bulk", "position": 0, "start": 37, "mode": 0, "spells": [[2, 20]]}, {"vessel": "expected", "quay": "main", "position": 0, "start": 48, "mode": 0, "spells": [[1, 10]]}]','[{"vessel": "unloading", "quay": "bulk", "position": 0, "start": 0, "mode": 0, "spells": [[3, 36]]}, {"vessel": "pinned", "quay": "main", "position": 64, "start": 7, "mode": 0, "spells": [[1, 10]]}, {"vessel": "requested", "quay": "main", "position": 31, "start": 8, "mode": 0, "spells": [[1, 6]]}, {"vessel": "promised", "quay": "bulk", "position": 30, "start": 15, "mode": 0, "spells": [[1, 9]]}, {"vessel": "queued", "quay": "main", "position": 0, "start": 27, "mode": 0, "spells": [[1, 20]]}, {"vessel": "following", "quay": "bulk", "position": 0, "start": 37, "mode": 0, "spells": [[2, 20]]}, {"vessel": "expected", "quay": "main", "position": 0, "start": 48, "mode": 0, "spells": [[1, 10]]}]',0,60,1.0);
CREATE TABLE run_spells (
	run_id INTEGER NOT NULL, 
	call_id VARCHAR(190) NOT NULL, 
	starts_at TEXT NOT NULL, 
	ends_at TEXT NOT NULL, 
	starts_at_local TEXT NOT NULL, 
	quay VARCHAR(190) NOT NULL, 
	unloaders INTEGER NOT NULL, 
	min_unloaders INTEGER NOT NULL, 
	max_unloaders INTEGER NOT NULL, 
	quay_unloaders INTEGER NOT NULL, 
	joined_ends_at TEXT, 
	joined_ends_at_local TEXT, 
	unloaders_out INTEGER, 
	planned_unloaders INTEGER, 
	CONSTRAINT pk_run_spells PRIMARY KEY (run_id, call_id, starts_at), 
	CONSTRAINT fk_run_spells_run_id FOREIGN KEY(run_id) REFERENCES runs (run_id)
);
INSERT INTO "run_spells" VALUES(1,'unloaded','2026-03-02 06:00:00','2026-03-02 08:30:00','2026-03-02 06:00:00','bulk',2,1,2,4,'2026-03-02 08:30:00','2026-03-02 08:30:00',0,2);
INSERT INTO "run_spells" VALUES(1,'sailed','2026-03-02 06:00:00','2026-03-02 08:00:00','2026-03-02 06:00:00','main',1,1,1,9,'2026-03-02 08:00:00','2026-03-02 08:00:00',0,1);
INSERT INTO "run_spells" VALUES(1,'deep','2026-03-02 09:00:00','2026-03-03 16:23:40','2026-03-02 09:00:00','main',3,1,3,9,'2026-03-03 16:23:40','2026-03-03 16:23:40',0,3);
INSERT INTO "run_spells" VALUES(1,'late','2026-03-02 10:00:00','2026-03-02 20:00:00','2026-03-02 10:00:00','main',1,1,1,9,'2026-03-02 20:00:00','2026-03-02 20:00:00',0,1);
INSERT INTO "run_spells" VALUES(1,'cancelled','2026-03-02 14:00:00','2026-03-03 00:00:00','2026-03-02 14:00:00','main',1,1,1,9,'2026-03-03 00:00:00','2026-03-03 00:00:00',0,1);
INSERT INTO "run_spells" VALUES(1,'unloading','2026-03-02 22:00:00','2026-03-03 12:00:00','2026-03-02 22:00:00','bulk',3,2,3,4,'2026-03-04 18:19:17','2026-03-04 18:19:17',0,3);
INSERT INTO "run_spells" VALUES(1,'unloading','2026-03-03 12:00:00','2026-03-03 16:00:00','2026-03-03 12:00:00','bulk',3,2,3,4,NULL,NULL,1,3);
INSERT INTO "run_spells" VALUES(1,'unloading','2026-03-03 16:00:00','2026-03-04 18:19:17','2026-03-03 16:00:00','bulk',3,2,3,4,NULL,NULL,0,3);
INSERT INTO "run_spells" VALUES(1,'slower','2026-03-02 22:00:00','2026-03-03 02:00:00','2026-03-02 22:00:00','main',1,1,1,9,'2026-03-03 02:00:00','2026-03-03 02:00:00',0,1);
INSERT INTO "run_spells" VALUES(1,'released','2026-03-03 02:00:00','2026-03-03 05:00:00','2026-03-03 02:00:00','main',1,1,1,9,'2026-03-03 05:00:00','2026-03-03 05:00:00',0,1);
INSERT INTO "run_spells" VALUES(1,'pinned','2026-03-03 14:00:00','2026-03-04 00:00:00','2026-03-03 14:00:00','main',1,1,1,9,'2026-03-04 00:00:00','2026-03-04 00:00:00',0,1);
INSERT INTO "run_spells" VALUES(1,'requested','2026-03-03 15:00:00','2026-03-03 21:00:00','2026-03-03 15:00:00','main',1,1,1,9,'2026-03-03 21:00:00','2026-03-03 21:00:00',0,1);
INSERT INTO "run_spells" VALUES(1,'promised','2026-03-03 22:00:00','2026-03-04 07:00:00','2026-03-03 22:00:00','bulk',1,1,1,4,'2026-03-04 07:00:00','2026-03-04 07:00:00',0,1);
INSERT INTO "run_spells" VALUES(1,'queued','2026-03-04 10:00:00','2026-03-05 06:00:00','2026-03-04 10:00:00','main',1,1,1,9,'2026-03-05 06:00:00','2026-03-05 06:00:00',0,1);
INSERT INTO "run_spells" VALUES(1,'following','2026-03-04 20:00:00','2026-03-05 16:00:00','2026-03-04 20:00:00','bulk',2,1,2,4,'2026-03-05 16:00:00','2026-03-05 16:00:00',0,2);
INSERT INTO "run_spells" VALUES(1,'expected','2026-03-05 07:00:00','2026-03-05 17:00:00','2026-03-05 07:00:00','main',1,1,1,9,'2026-03-05 17:00:00','2026-03-05 17:00:00',0,1);
INSERT INTO "run_spells" VALUES(2,'unloaded','2026-03-02 06:00:00','2026-03-02 08:30:00','2026-03-02 06:00:00','bulk',2,1,2,4,'2026-03-02 08:45:00','2026-03-02 08:45:00',0,2);
INSERT INTO "run_spells" VALUES(2,'unloaded','2026-03-02 08:30:00','2026-03-02 08:45:00','2026-03-02 08:30:00','bulk',2,1,2,4,NULL,NULL,0,NULL);
INSERT INTO "run_spells" VALUES(2,'sailed','2026-03-02 06:15:00','2026-03-02 08:00:00','2026-03-02 06:15:00','main',1,1,1,9,'2026-03-02 08:30:00','2026-03-02 08:30:00',0,1);
INSERT INTO "run_spells" VALUES(2,'sailed','2026-03-02 08:00:00','2026-03-02 08:30:00','2026-03-02 08:00:00','main',1,1,1,9,NULL,NULL,0,NULL);
INSERT INTO "run_spells" VALUES(2,'deep','2026-03-02 09:30:00','2026-03-03 16:53:40','2026-03-02 09:30:00','main',3,1,3,9,'2026-03-03 16:53:40','2026-03-03 16:53:40',0,3);
INSERT INTO "run_spells" VALUES(2,'slower','2026-03-02 22:00:00','2026-03-03 02:30:00','2026-03-02 22:00:00','main',1,1,1,9,'2026-03-03 02:30:00','2026-03-03 02:30:00',0,1);
INSERT INTO "run_spells" VALUES(2,'late','2026-03-02 21:00:00','2026-03-03 07:00:00','2026-03-02 21:00:00','main',1,1,1,9,'2026-03-03 07:00:00','2026-03-03 07:00:00',0,1);
INSERT INTO "run_spells" VALUES(2,'released','2026-03-03 02:00:00','2026-03-03 05:00:00','2026-03-03 02:00:00','main',1,1,1,9,'2026-03-03 05:00:00','2026-03-03 05:00:00',0,1);
INSERT INTO "run_spells" VALUES(2,'pinned','2026-03-03 14:00:00','2026-03-04 00:00:00','2026-03-03 14:00:00','main',1,1,1,9,'2026-03-04 00:00:00','2026-03-04 00:00:00',0,1);
INSERT INTO "run_spells" VALUES(2,'requested','2026-03-03 15:00:00','2026-03-03 21:00:00','2026-03-03 15:00:00','main',1,1,1,9,'2026-03-03 21:00:00','2026-03-03 21:00:00',0,1);
INSERT INTO "run_spells" VALUES(2,'promised','2026-03-03 22:00:00','2026-03-04 07:00:00','2026-03-03 22:00:00','bulk',1,1,1,4,'2026-03-04 07:00:00','2026-03-04 07:00:00',0,1);
INSERT INTO "run_spells" VALUES(2,'queued','2026-03-04 10:00:00','2026-03-05 06:00:00','2026-03-04 10:00:00','main',1,1,1,9,'2026-03-05 06:00:00','2026-03-05 06:00:00',0,1);
INSERT INTO "run_spells" VALUES(2,'following','2026-03-04 20:00:00','2026-03-05 16:00:00','2026-03-04 20:00:00','bulk',2,1,2,4,'2026-03-05 16:00:00','2026-03-05 16:00:00',0,2);
INSERT INTO "run_spells" VALUES(2,'expected','2026-03-05 07:00:00','2026-03-05 17:00:00','2026-03-05 07:00:00','main',1,1,1,9,'2026-03-05 17:00:00','2026-03-05 17:00:00',0,1);
INSERT INTO "run_spells" VALUES(3,'pinned','2026-03-03 14:00:00','2026-03-04 00:00:00','2026-03-03 14:00:00','main',1,1,1,9,'2026-03-04 00:00:00','2026-03-04 00:00:00',0,1);
INSERT INTO "run_spells" VALUES(3,'requested','2026-03-03 15:00:00','2026-03-03 21:00:00','2026-03-03 15:00:00','main',1,1,1,9,'2026-03-03 21:00:00','2026-03-03 21:00:00',0,1);
INSERT INTO "run_spells" VALUES(3,'promised','2026-03-03 22:00:00','2026-03-04 07:00:00','2026-03-03 22:00:00','bulk',1,1,1,4,'2026-03-04 07:00:00','2026-03-04 07:00:00',0,1);
INSERT INTO "run_spells" VALUES(3,'queued','2026-03-04 10:00:00','2026-03-05 06:00:00','2026-03-04 10:00:00','main',1,1,1,9,'2026-03-05 06:00:00','2026-03-05 06:00:00',0,1);
INSERT INTO "run_spells" VALUES(3,'following','2026-03-04 20:00:00','2026-03-05 16:00:00','2026-03-04 20:00:00','bulk',2,1,2,4,'2026-03-05 16:00:00','2026-03-05 16:00:00',0,2);
INSERT INTO "run_spells" VALUES(3,'expected','2026-03-05 07:00:00','2026-03-05 17:00:00','2026-03-05 07:00:00','main',1,1,1,9,'2026-03-05 17:00:00','2026-03-05 17:00:00',0,1);
INSERT INTO "run_spells" VALUES(4,'deep','2026-03-02 10:00:00','2026-03-03 23:00:00','2026-03-02 10:00:00','main',3,1,3,9,'2026-03-03 23:00:00','2026-03-03 23:00:00',0,3);
INSERT INTO "run_spells" VALUES(4,'unloading','2026-03-02 22:00:00','2026-03-03 12:00:00','2026-03-02 22:00:00','bulk',3,2,3,4,'2026-03-04 18:56:04','2026-03-04 18:56:04',0,3);
INSERT INTO "run_spells" VALUES(4,'unloading','2026-03-03 12:00:00','2026-03-03 16:00:00','2026-03-03 12:00:00','bulk',3,2,3,4,NULL,NULL,1,3);
INSERT INTO "run_spells" VALUES(4,'unloading','2026-03-03 16:00:00','2026-03-04 18:56:04','2026-03-03 16:00:00','bulk',3,2,3,4,NULL,NULL,0,3);
INSERT INTO "run_spells" VALUES(4,'queued','2026-03-04 10:00:00','2026-03-05 06:00:00','2026-03-04 10:00:00','main',1,1,1,9,'2026-03-05 06:00:00','2026-03-05 06:00:00',0,1);
INSERT INTO "run_spells" VALUES(4,'following','2026-03-04 20:00:00','2026-03-05 16:00:00','2026-03-04 20:00:00','bulk',2,1,2,4,'2026-03-05 16:00:00','2026-03-05 16:00:00',0,2);
INSERT INTO "run_spells" VALUES(4,'expected','2026-03-05 07:00:00','2026-03-05 17:00:00','2026-03-05 07:00:00','main',1,1,1,9,'2026-03-05 17:00:00','2026-03-05 17:00:00',0,1);
CREATE TABLE run_stocks (
	run_id INTEGER NOT NULL, 
	cargo VARCHAR(190) NOT NULL, 
	minimum_tonnes DOUBLE NOT NULL, 
	days_of_cover DOUBLE, 
	lowest_tonnes DOUBLE NOT NULL, 
	lowest_at TEXT NOT NULL, 
	short_from TEXT, 
	levels TEXT NOT NULL, 
	CONSTRAINT pk_run_stocks PRIMARY KEY (run_id, cargo), 
	CONSTRAINT fk_run_stocks_run_id FOREIGN KEY(run_id) REFERENCES runs (run_id)
);
INSERT INTO "run_stocks" VALUES(1,'ore',0.0,7.5,190000.0,'2026-03-09 06:00:00',NULL,'[["2026-03-02 06:00:00+00:00", 300000.0], ["2026-03-02 09:00:00+00:00", 295000.0], ["2026-03-03 16:23:40+00:00", 412675.926], ["2026-03-09 06:00:00+00:00", 190000.0]]');
INSERT INTO "run_stocks" VALUES(2,'ore',0.0,7.375,185000.0,'2026-03-09 09:00:00',NULL,'[["2026-03-02 09:00:00+00:00", 295000.0], ["2026-03-02 09:30:00+00:00", 294166.667], ["2026-03-03 16:53:40+00:00", 411842.593], ["2026-03-09 09:00:00+00:00", 185000.0]]');
INSERT INTO "run_stocks" VALUES(3,'ore',0.0,9.275172525,150000.0,'2026-03-10 06:00:00',NULL,'[["2026-03-03 06:00:00+00:00", 371006.901], ["2026-03-03 16:53:40+00:00", 411842.593], ["2026-03-10 06:00:00+00:00", 150000.0]]');
INSERT INTO "run_stocks" VALUES(4,'ore',0.0,8.8338964,149166.667,'2026-03-10 06:30:00',NULL,'[["2026-03-03 06:30:00+00:00", 353355.856], ["2026-03-03 23:00:00+00:00", 401666.667], ["2026-03-10 06:30:00+00:00", 149166.667]]');
CREATE TABLE run_tentative (
	run_id INTEGER NOT NULL, 
	call_id VARCHAR(190) NOT NULL, 
	vessel_name TEXT NOT NULL, 
	quay VARCHAR(190) NOT NULL, 
	from_m DOUBLE NOT NULL, 
	to_m DOUBLE NOT NULL, 
	berth_at TEXT NOT NULL, 
	depart_at TEXT NOT NULL, 
	berth_at_local TEXT NOT NULL, 
	depart_at_local TEXT NOT NULL, 
	eta TEXT NOT NULL, 
	weight DOUBLE NOT NULL, 
	basis VARCHAR(20) NOT NULL, 
	terms TEXT NOT NULL, 
	why TEXT NOT NULL, unloaders INTEGER, unloaders_lost INTEGER, work_hours DOUBLE, work_done DOUBLE, work_ends_at TEXT, began_at TEXT, missed_at TEXT, 
	CONSTRAINT pk_run_tentative PRIMARY KEY (run_id, call_id), 
	CONSTRAINT run_tentative_stay_is_not_empty CHECK (to_m > from_m AND depart_at > berth_at), 
	CONSTRAINT fk_run_tentative_run_id FOREIGN KEY(run_id) REFERENCES runs (run_id)
);
INSERT INTO "run_tentative" VALUES(1,'pinned','MV pinned','main',650.0,850.0,'2026-03-03 14:00:00','2026-03-04 00:00:00','2026-03-03 14:00:00','2026-03-04 00:00:00','2026-03-03 12:00:00',1.0,'planned','main|650.0|2026-03-03 14:00:00+00:00|None','Quay bulk is ruled out: the call is pinned to main.
Quay spare is ruled out: the call is pinned to main.
Quay 二号 is ruled out: the call is pinned to main.
It berths at its pinned time.',1,NULL,10.0,NULL,NULL,NULL,NULL);
INSERT INTO "run_tentative" VALUES(1,'requested','MV requested','main',320.0,440.0,'2026-03-03 15:00:00','2026-03-03 21:00:00','2026-03-03 15:00:00','2026-03-03 21:00:00','2026-03-03 15:00:00',1.0,'planned','None|None|None|2026-03-04 18:00:00+00:00','Quay bulk is ruled out: it takes only certain cargoes, and the call names none.
Quay spare is ruled out: it is 60 m long and the vessel 120 m.
Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
It berths on arrival.',1,NULL,6.0,NULL,NULL,NULL,NULL);
INSERT INTO "run_tentative" VALUES(1,'promised','MV promised','bulk',310.0,510.0,'2026-03-03 22:00:00','2026-03-04 07:00:00','2026-03-03 22:00:00','2026-03-04 07:00:00','2026-03-03 22:00:00',1.0,'planned','','Quay main is ruled out: it is not among the call''s quays.
Quay spare is ruled out: it is not among the call''s quays.
Quay 二号 is ruled out: it is not among the call''s quays.
It berths on arrival.',1,NULL,9.0,NULL,NULL,NULL,NULL);
INSERT INTO "run_tentative" VALUES(1,'queued','MV queued','main',10.0,710.0,'2026-03-04 10:00:00','2026-03-05 06:00:00','2026-03-04 10:00:00','2026-03-05 06:00:00','2026-03-04 00:00:00',1.0,'planned','','Quay bulk is ruled out: it takes only certain cargoes, and the call names none.
Quay spare is ruled out: it is 60 m long and the vessel 700 m.
Quay 二号 is ruled out: it is 240 m long and the vessel 700 m.
It waits for MV pinned (pinned) to leave at 2026-03-04 00:00.
It waits for the end of the closure of main (works) from 2026-03-04 02:00 to 2026-03-04 10:00.',1,NULL,20.0,NULL,NULL,NULL,NULL);
INSERT INTO "run_tentative" VALUES(1,'following','MV following','bulk',10.0,210.0,'2026-03-04 20:00:00','2026-03-05 16:00:00','2026-03-04 20:00:00','2026-03-05 16:00:00','2026-03-04 18:00:00',1.0,'planned','','Quay main is ruled out: it is not among the call''s quays.
Quay spare is ruled out: it is not among the call''s quays.
Quay 二号 is ruled out: it is not among the call''s quays.
It waits for MV unloading (unloading) to leave at 2026-03-04 18:19.
It waits for MV unloading (unloading), which it follows.',2,NULL,20.0,NULL,NULL,NULL,NULL);
INSERT INTO "run_tentative" VALUES(1,'expected','MV expected','main',10.0,210.0,'2026-03-05 07:00:00','2026-03-05 17:00:00','2026-03-05 07:00:00','2026-03-05 17:00:00','2026-03-05 04:00:00',1.0,'planned','','Quay bulk is ruled out: it takes only certain cargoes, and the call names none.
Quay spare is ruled out: it is 60 m long and the vessel 200 m.
Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
It waits for MV queued (queued) to leave at 2026-03-05 06:00.',1,NULL,10.0,NULL,NULL,NULL,NULL);
INSERT INTO "run_tentative" VALUES(2,'pinned','MV pinned','main',650.0,850.0,'2026-03-03 14:00:00','2026-03-04 00:00:00','2026-03-03 14:00:00','2026-03-04 00:00:00','2026-03-03 12:00:00',1.0,'planned','main|650.0|2026-03-03 14:00:00+00:00|None','Quay bulk is ruled out: the call is pinned to main.
Quay spare is ruled out: the call is pinned to main.
Quay 二号 is ruled out: the call is pinned to main.
It berths at its pinned time.',1,NULL,10.0,NULL,NULL,NULL,NULL);
INSERT INTO "run_tentative" VALUES(2,'requested','MV requested','main',320.0,440.0,'2026-03-03 15:00:00','2026-03-03 21:00:00','2026-03-03 15:00:00','2026-03-03 21:00:00','2026-03-03 15:00:00',1.0,'planned','None|None|None|2026-03-04 18:00:00+00:00','Quay bulk is ruled out: it takes only certain cargoes, and the call names none.
Quay spare is ruled out: it is 60 m long and the vessel 120 m.
Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
It berths on arrival.',1,NULL,6.0,NULL,NULL,NULL,NULL);
INSERT INTO "run_tentative" VALUES(2,'promised','MV promised','bulk',310.0,510.0,'2026-03-03 22:00:00','2026-03-04 07:00:00','2026-03-03 22:00:00','2026-03-04 07:00:00','2026-03-03 22:00:00',1.0,'planned','','Quay main is ruled out: it is not among the call''s quays.
Quay spare is ruled out: it is not among the call''s quays.
Quay 二号 is ruled out: it is not among the call''s quays.
It berths on arrival.',1,NULL,9.0,NULL,NULL,NULL,NULL);
INSERT INTO "run_tentative" VALUES(2,'queued','MV queued','main',10.0,710.0,'2026-03-04 10:00:00','2026-03-05 06:00:00','2026-03-04 10:00:00','2026-03-05 06:00:00','2026-03-04 00:00:00',1.0,'planned','','Quay bulk is ruled out: it takes only certain cargoes, and the call names none.
Quay spare is ruled out: it is 60 m long and the vessel 700 m.
Quay 二号 is ruled out: it is 240 m long and the vessel 700 m.
It waits for MV pinned (pinned) to leave at 2026-03-04 00:00.
It waits for the end of the closure of main (works) from 2026-03-04 02:00 to 2026-03-04 10:00.',1,NULL,20.0,NULL,NULL,NULL,NULL);
INSERT INTO "run_tentative" VALUES(2,'following','MV following','bulk',10.0,210.0,'2026-03-04 20:00:00','2026-03-05 16:00:00','2026-03-04 20:00:00','2026-03-05 16:00:00','2026-03-04 18:00:00',1.0,'planned','','Quay main is ruled out: it is not among the call''s quays.
Quay spare is ruled out: it is not among the call''s quays.
Quay 二号 is ruled out: it is not among the call''s quays.
It waits for MV unloading (unloading) to leave at 2026-03-04 18:19.
It waits for MV unloading (unloading), which it follows.',2,NULL,20.0,NULL,NULL,NULL,NULL);
INSERT INTO "run_tentative" VALUES(2,'expected','MV expected','main',10.0,210.0,'2026-03-05 07:00:00','2026-03-05 17:00:00','2026-03-05 07:00:00','2026-03-05 17:00:00','2026-03-05 04:00:00',1.0,'planned','','Quay bulk is ruled out: it takes only certain cargoes, and the call names none.
Quay spare is ruled out: it is 60 m long and the vessel 200 m.
Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
It waits for MV queued (queued) to leave at 2026-03-05 06:00.',1,NULL,10.0,NULL,NULL,NULL,NULL);
INSERT INTO "run_tentative" VALUES(3,'queued','MV queued','main',10.0,710.0,'2026-03-04 10:00:00','2026-03-05 06:00:00','2026-03-04 10:00:00','2026-03-05 06:00:00','2026-03-04 00:00:00',1.0,'planned','','Quay bulk is ruled out: it takes only certain cargoes, and the call names none.
Quay spare is ruled out: it is 60 m long and the vessel 700 m.
Quay 二号 is ruled out: it is 240 m long and the vessel 700 m.
It waits for MV pinned (pinned) to leave at 2026-03-04 00:00.
It waits for the end of the closure of main (works) from 2026-03-04 02:00 to 2026-03-04 10:00.',1,NULL,20.0,NULL,NULL,NULL,NULL);
INSERT INTO "run_tentative" VALUES(3,'following','MV following','bulk',10.0,210.0,'2026-03-04 20:00:00','2026-03-05 16:00:00','2026-03-04 20:00:00','2026-03-05 16:00:00','2026-03-04 18:00:00',1.0,'planned','','Quay main is ruled out: it is not among the call''s quays.
Quay spare is ruled out: it is not among the call''s quays.
Quay 二号 is ruled out: it is not among the call''s quays.
It waits for MV unloading (unloading) to leave at 2026-03-04 18:19.
It waits for MV unloading (unloading), which it follows.',2,NULL,20.0,NULL,NULL,NULL,NULL);
INSERT INTO "run_tentative" VALUES(3,'expected','MV expected','main',10.0,210.0,'2026-03-05 07:00:00','2026-03-05 17:00:00','2026-03-05 07:00:00','2026-03-05 17:00:00','2026-03-05 04:00:00',1.0,'planned','','Quay bulk is ruled out: it takes only certain cargoes, and the call names none.
Quay spare is ruled out: it is 60 m long and the vessel 200 m.
Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
It waits for MV queued (queued) to leave at 2026-03-05 06:00.',1,NULL,10.0,NULL,NULL,NULL,NULL);
INSERT INTO "run_tentative" VALUES(4,'queued','MV queued','main',10.0,710.0,'2026-03-04 10:00:00','2026-03-05 06:00:00','2026-03-04 10:00:00','2026-03-05 06:00:00','2026-03-04 00:00:00',1.0,'planned','','Quay bulk is ruled out: it takes only certain cargoes, and the call names none.
Quay spare is ruled out: it is 60 m long and the vessel 700 m.
Quay 二号 is ruled out: it is 240 m long and the vessel 700 m.
It waits for MV pinned (pinned) to leave at 2026-03-04 00:00.
It waits for the end of the closure of main (works) from 2026-03-04 02:00 to 2026-03-04 10:00.',1,NULL,20.0,NULL,NULL,NULL,NULL);
INSERT INTO "run_tentative" VALUES(4,'following','MV following','bulk',10.0,210.0,'2026-03-04 20:00:00','2026-03-05 16:00:00','2026-03-04 20:00:00','2026-03-05 16:00:00','2026-03-04 18:00:00',1.0,'planned','','Quay main is ruled out: it is not among the call''s quays.
Quay spare is ruled out: it is not among the call''s quays.
Quay 二号 is ruled out: it is not among the call''s quays.
It waits for MV unloading (unloading) to leave at 2026-03-04 18:56.
It waits for MV unloading (unloading), which it follows.',2,NULL,20.0,NULL,NULL,NULL,NULL);
INSERT INTO "run_tentative" VALUES(4,'expected','MV expected','main',10.0,210.0,'2026-03-05 07:00:00','2026-03-05 17:00:00','2026-03-05 07:00:00','2026-03-05 17:00:00','2026-03-05 04:00:00',1.0,'planned','','Quay bulk is ruled out: it takes only certain cargoes, and the call names none.
Quay spare is ruled out: it is 60 m long and the vessel 200 m.
Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
It waits for MV queued (queued) to leave at 2026-03-05 06:00.',1,NULL,10.0,NULL,NULL,NULL,NULL);
CREATE TABLE run_unplanned (
	run_id INTEGER NOT NULL, 
	call_id VARCHAR(190) NOT NULL, 
	vessel_name TEXT NOT NULL, 
	reason TEXT NOT NULL, 
	CONSTRAINT pk_run_unplanned PRIMARY KEY (run_id, call_id), 
	CONSTRAINT fk_run_unplanned_run_id FOREIGN KEY(run_id) REFERENCES runs (run_id)
);
INSERT INTO "run_unplanned" VALUES(1,'somewhere','MV somewhere','It is reported alongside, so all of spare is held for it until berthed_from_m says where.');
INSERT INTO "run_unplanned" VALUES(1,'giant','MV giant','No quay suits it. Not bulk: it is 700 m long and the vessel 2000 m. Not main: it is 900 m long and the vessel 2000 m. Not spare: it is 60 m long and the vessel 2000 m. Not 二号: it is 240 m long and the vessel 2000 m.');
INSERT INTO "run_unplanned" VALUES(2,'somewhere','MV somewhere','It is reported alongside, so all of spare is held for it until berthed_from_m says where.');
INSERT INTO "run_unplanned" VALUES(2,'giant','MV giant','No quay suits it. Not bulk: it is 700 m long and the vessel 2000 m. Not main: it is 900 m long and the vessel 2000 m. Not spare: it is 60 m long and the vessel 2000 m. Not 二号: it is 240 m long and the vessel 2000 m.');
INSERT INTO "run_unplanned" VALUES(3,'somewhere','MV somewhere','It is reported alongside, so all of spare is held for it until berthed_from_m says where.');
INSERT INTO "run_unplanned" VALUES(3,'giant','MV giant','No quay suits it. Not bulk: it is 700 m long and the vessel 2000 m. Not main: it is 900 m long and the vessel 2000 m. Not spare: it is 60 m long and the vessel 2000 m. Not 二号: it is 240 m long and the vessel 2000 m.');
INSERT INTO "run_unplanned" VALUES(4,'somewhere','MV somewhere','It is reported alongside, so all of spare is held for it until berthed_from_m says where.');
INSERT INTO "run_unplanned" VALUES(4,'giant','MV giant','No quay suits it. Not bulk: it is 700 m long and the vessel 2000 m. Not main: it is 900 m long and the vessel 2000 m. Not spare: it is 60 m long and the vessel 2000 m. Not 二号: it is 240 m long and the vessel 2000 m.');
CREATE TABLE runs (
	run_id INTEGER NOT NULL, 
	planning_day DATE NOT NULL, 
	revision INTEGER, 
	status VARCHAR(20) NOT NULL, 
	planned_at TEXT NOT NULL, 
	day_starts_at TEXT, 
	day_ends_at TEXT, 
	horizon_starts_at TEXT, 
	horizon_ends_at TEXT, 
	method VARCHAR(20), 
	quality VARCHAR(20), 
	objective DOUBLE, 
	lower_bound DOUBLE, 
	gap DOUBLE, 
	seconds DOUBLE, 
	digest VARCHAR(64), 
	error TEXT, send_after_epoch_s DOUBLE, live_since TEXT, restores_revision INTEGER, 
	CONSTRAINT pk_runs PRIMARY KEY (run_id), 
	CONSTRAINT uq_runs_planning_day UNIQUE (planning_day, revision), 
	CONSTRAINT runs_only_committed_has_revision CHECK ((status = 'committed') = (revision IS NOT NULL))
);
INSERT INTO "runs" VALUES(1,'2026-03-02',0,'committed','2026-03-02 06:00:00','2026-03-02 06:00:00','2026-03-03 06:00:00','2026-03-02 06:00:00','2026-03-05 06:00:00','lr','optimal',563.5,563.5,0.0,5.83167019999564217869e-02,NULL,NULL,0.0,NULL,NULL);
INSERT INTO "runs" VALUES(2,'2026-03-02',1,'committed','2026-03-02 09:00:00','2026-03-02 06:00:00','2026-03-03 06:00:00','2026-03-02 09:00:00','2026-03-05 09:00:00','lr','optimal',482.552,482.552,0.0,1.15676694000057977973e-01,NULL,NULL,0.0,NULL,NULL);
INSERT INTO "runs" VALUES(3,'2026-03-03',0,'committed','2026-03-03 06:00:00','2026-03-03 06:00:00','2026-03-04 06:00:00','2026-03-03 06:00:00','2026-03-06 06:00:00','lr','optimal',278.0,278.0,0.0,1.19434693000130209838e-01,NULL,NULL,0.0,NULL,NULL);
INSERT INTO "runs" VALUES(4,'2026-03-03',1,'committed','2026-03-03 06:30:00','2026-03-03 06:00:00','2026-03-04 06:00:00','2026-03-03 07:00:00','2026-03-06 07:00:00','lr','optimal',133.0,133.0,0.0,0.085761089000016,NULL,NULL,0.0,NULL,NULL);
CREATE TABLE stocks (
	cargo VARCHAR(190) NOT NULL, 
	tonnes DOUBLE NOT NULL, 
	counted_at TEXT NOT NULL, 
	use_tpd DOUBLE NOT NULL, 
	minimum_tonnes DOUBLE, 
	shortage_cost_per_day DOUBLE, 
	CONSTRAINT pk_stocks PRIMARY KEY (cargo), 
	CONSTRAINT stocks_tonnes_is_a_number_from_0 CHECK (tonnes >= 0 AND tonnes < 1e15), 
	CONSTRAINT stocks_use_tpd_is_a_number_from_0 CHECK (use_tpd >= 0 AND use_tpd < 1e15), 
	CONSTRAINT stocks_minimum_tonnes_is_a_number_from_0 CHECK (minimum_tonnes >= 0 AND minimum_tonnes < 1e15), 
	CONSTRAINT stocks_shortage_cost_per_day_is_a_number_from_0 CHECK (shortage_cost_per_day >= 0 AND shortage_cost_per_day < 1e15)
);
INSERT INTO "stocks" VALUES('ore',300000.0,'2026-03-02 06:00:00',40000.0,NULL,NULL);
CREATE TABLE tides (
	at TEXT NOT NULL, 
	height_m DOUBLE NOT NULL, 
	CONSTRAINT pk_tides PRIMARY KEY (at), 
	CONSTRAINT tides_height_m_is_within_30_m CHECK (height_m BETWEEN -30 AND 30), 
	CONSTRAINT tides_at_starts_yyyy_mm_dd CHECK (at GLOB '[0-9][0-9][0-9][0-9]-[0-9][0-9]-[0-9][0-9]*')
);
INSERT INTO "tides" VALUES('2026-03-02 06:00:00',0.5);
INSERT INTO "tides" VALUES('2026-03-02 12:00:00',3.5);
INSERT INTO "tides" VALUES('2026-03-02 18:00:00',0.5);
INSERT INTO "tides" VALUES('2026-03-03 00:00:00',3.5);
INSERT INTO "tides" VALUES('2026-03-03 06:00:00',0.5);
INSERT INTO "tides" VALUES('2026-03-03 12:00:00',3.5);
INSERT INTO "tides" VALUES('2026-03-03 18:00:00',0.5);
INSERT INTO "tides" VALUES('2026-03-04 00:00:00',3.5);
INSERT INTO "tides" VALUES('2026-03-04 06:00:00',0.5);
INSERT INTO "tides" VALUES('2026-03-04 12:00:00',3.5);
INSERT INTO "tides" VALUES('2026-03-04 18:00:00',0.5);
INSERT INTO "tides" VALUES('2026-03-05 00:00:00',3.5);
INSERT INTO "tides" VALUES('2026-03-05 06:00:00',0.5);
INSERT INTO "tides" VALUES('2026-03-05 12:00:00',3.5);
INSERT INTO "tides" VALUES('2026-03-05 18:00:00',0.5);
INSERT INTO "tides" VALUES('2026-03-06 00:00:00',3.5);
INSERT INTO "tides" VALUES('2026-03-06 06:00:00',0.5);
INSERT INTO "tides" VALUES('2026-03-06 12:00:00',3.5);
INSERT INTO "tides" VALUES('2026-03-06 18:00:00',0.5);
INSERT INTO "tides" VALUES('2026-03-07 00:00:00',3.5);
INSERT INTO "tides" VALUES('2026-03-07 06:00:00',0.5);
INSERT INTO "tides" VALUES('2026-03-07 12:00:00',3.5);
INSERT INTO "tides" VALUES('2026-03-07 18:00:00',0.5);
INSERT INTO "tides" VALUES('2026-03-08 00:00:00',3.5);
CREATE TABLE vessel_calls (
	call_id VARCHAR(190) NOT NULL, 
	vessel_name TEXT NOT NULL, 
	loa_m DOUBLE NOT NULL, 
	eta TEXT NOT NULL, 
	weight DOUBLE DEFAULT 1, 
	handling_hours DOUBLE, 
	imo VARCHAR(20), 
	cargo TEXT, 
	tonnes DOUBLE, 
	draft_m DOUBLE, 
	cancelled BOOLEAN DEFAULT 0 NOT NULL, 
	berthed_at TEXT, 
	berthed_quay VARCHAR(190), 
	berthed_from_m DOUBLE, 
	etd TEXT, 
	departed_at TEXT, 
	pinned_quay VARCHAR(190), 
	pinned_from_m DOUBLE, 
	pinned_at TEXT, 
	depart_by TEXT, on_hold BOOLEAN DEFAULT 0, follows VARCHAR(190), arrived_at TEXT, ready_at TEXT, shifted_at TEXT, tonnes_left_at TEXT, nor_at TEXT, laytime_ends_at TEXT, sailing_draft_m DOUBLE, laytime_hours DOUBLE, laytime_tpd DOUBLE, tonnes_left DOUBLE, demurrage_per_day DOUBLE, despatch_per_day DOUBLE, turn_hours DOUBLE, min_unloaders INTEGER, max_unloaders INTEGER, 
	CONSTRAINT pk_vessel_calls PRIMARY KEY (call_id), 
	CONSTRAINT vessel_calls_call_id_is_not_blank CHECK (trim(call_id) <> '' AND length(call_id) <= 760), 
	CONSTRAINT vessel_calls_cancelled_is_true_or_false CHECK (cancelled IN (TRUE, FALSE)), 
	CONSTRAINT vessel_calls_pinned_from_m_needs_pinned_quay CHECK (pinned_quay IS NOT NULL OR pinned_from_m IS NULL), 
	CONSTRAINT vessel_calls_loa_m_is_a_positive_number CHECK (loa_m > 0 AND loa_m < 1e15), 
	CONSTRAINT vessel_calls_weight_is_a_positive_number CHECK (weight > 0 AND weight < 1e15), 
	CONSTRAINT vessel_calls_handling_hours_is_a_positive_number CHECK (handling_hours > 0 AND handling_hours < 1e15), 
	CONSTRAINT vessel_calls_draft_m_is_a_positive_number CHECK (draft_m > 0 AND draft_m < 1e15), 
	CONSTRAINT vessel_calls_tonnes_is_a_number_from_0 CHECK (tonnes >= 0 AND tonnes < 1e15), 
	CONSTRAINT vessel_calls_berthed_from_m_is_a_number_from_0 CHECK (berthed_from_m >= 0 AND berthed_from_m < 1e15), 
	CONSTRAINT vessel_calls_pinned_from_m_is_a_number_from_0 CHECK (pinned_from_m >= 0 AND pinned_from_m < 1e15), 
	CONSTRAINT vessel_calls_departed_at_is_after_berthed_at_as_time CHECK (julianday(departed_at) > julianday(berthed_at)), 
	CONSTRAINT fk_vessel_calls_berthed_quay FOREIGN KEY(berthed_quay) REFERENCES quays (name) ON UPDATE CASCADE, 
	CONSTRAINT fk_vessel_calls_pinned_quay FOREIGN KEY(pinned_quay) REFERENCES quays (name) ON UPDATE CASCADE, 
	CONSTRAINT vessel_calls_on_hold_is_true_or_false CHECK (on_hold IN (TRUE, FALSE)), 
	CONSTRAINT vessel_calls_min_unloaders_is_a_positive_number CHECK (min_unloaders > 0 AND min_unloaders < 1e15), 
	CONSTRAINT vessel_calls_max_unloaders_is_a_positive_number CHECK (max_unloaders > 0 AND max_unloaders < 1e15), 
	CONSTRAINT vessel_calls_sailing_draft_m_is_a_positive_number CHECK (sailing_draft_m > 0 AND sailing_draft_m < 1e15), 
	CONSTRAINT vessel_calls_laytime_hours_is_a_positive_number CHECK (laytime_hours > 0 AND laytime_hours < 1e15), 
	CONSTRAINT vessel_calls_laytime_tpd_is_a_positive_number CHECK (laytime_tpd > 0 AND laytime_tpd < 1e15), 
	CONSTRAINT vessel_calls_tonnes_left_is_a_number_from_0 CHECK (tonnes_left >= 0 AND tonnes_left < 1e15), 
	CONSTRAINT vessel_calls_demurrage_per_day_is_a_number_from_0 CHECK (demurrage_per_day >= 0 AND demurrage_per_day < 1e15), 
	CONSTRAINT vessel_calls_despatch_per_day_is_a_number_from_0 CHECK (despatch_per_day >= 0 AND despatch_per_day < 1e15), 
	CONSTRAINT vessel_calls_turn_hours_is_a_number_from_0 CHECK (turn_hours >= 0 AND turn_hours < 1e15)
);
INSERT INTO "vessel_calls" VALUES('deep','MV deep',290.0,'2026-03-02 07:00:00',8.5,NULL,NULL,'ore',170000.0,17.5,0,'2026-03-02 10:00:00',NULL,NULL,'2026-03-03 23:00:00',NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,30.0,NULL,NULL,24000.0,NULL,NULL,NULL,NULL);
INSERT INTO "vessel_calls" VALUES('overstays','海丰 O''Neill',200.0,'2026-03-02 08:00:00',1.0,10.0,NULL,'coal',NULL,NULL,0,'2026-03-02 08:30:00','二号',12.0,'2026-03-03 04:00:00',NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "vessel_calls" VALUES('sailed','MV sailed',100.0,'2026-03-02 06:00:00',1.0,2.0,NULL,NULL,NULL,NULL,0,'2026-03-02 06:15:00',NULL,NULL,NULL,'2026-03-02 08:30:00',NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "vessel_calls" VALUES('late','MV late',200.0,'2026-03-02 21:00:00',1.0,10.0,'9336062',NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "vessel_calls" VALUES('cancelled','MV cancelled',200.0,'2026-03-02 14:00:00',1.0,10.0,NULL,NULL,NULL,NULL,1,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "vessel_calls" VALUES('slower','MV slower',100.0,'2026-03-02 22:00:00',1.0,4.5,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "vessel_calls" VALUES('released','MV released',100.0,'2026-03-03 02:00:00',1.0,3.0,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "vessel_calls" VALUES('pinned','MV pinned',200.0,'2026-03-03 12:00:00',1.0,10.0,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,'main',650.0,'2026-03-03 14:00:00',NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "vessel_calls" VALUES('requested','MV requested',120.0,'2026-03-03 15:00:00',1.0,6.0,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'2026-03-04 18:00:00',0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "vessel_calls" VALUES('queued','MV queued',700.0,'2026-03-04 00:00:00',1.0,20.0,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "vessel_calls" VALUES('giant','MV giant',2000.0,'2026-03-02 11:00:00',1.0,10.0,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "vessel_calls" VALUES('expected','MV expected',200.0,'2026-03-05 04:00:00',1.0,10.0,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "vessel_calls" VALUES('somewhere','MV somewhere',30.0,'2026-03-02 06:00:00',1.0,90.0,NULL,NULL,NULL,NULL,0,'2026-03-02 06:00:00','spare',NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "vessel_calls" VALUES('unloaded','MV unloaded',200.0,'2026-03-02 06:00:00',1.0,NULL,NULL,'pellets',4750.0,NULL,0,'2026-03-02 06:00:00',NULL,NULL,NULL,'2026-03-02 08:45:00',NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,30000.0,NULL,18000.0,9000.0,NULL,NULL,NULL);
INSERT INTO "vessel_calls" VALUES('unloading','MV unloading',280.0,'2026-03-02 22:00:00',1.0,NULL,NULL,'pellets',120000.0,NULL,0,'2026-03-02 22:00:00',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,'2026-03-02 21:00:00',NULL,NULL,'2026-03-03 06:00:00',NULL,NULL,NULL,NULL,NULL,100000.0,NULL,NULL,NULL,2,NULL);
INSERT INTO "vessel_calls" VALUES('promised','MV promised',200.0,'2026-03-03 22:00:00',1.0,NULL,NULL,'pellets',9000.0,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,1);
INSERT INTO "vessel_calls" VALUES('following','MV following',200.0,'2026-03-04 18:00:00',1.0,NULL,NULL,'pellets',38000.0,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,'unloading',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
CREATE TABLE vessels (
	vessel_id INTEGER NOT NULL, 
	imo VARCHAR(20), 
	vessel_name TEXT NOT NULL, 
	loa_m DOUBLE NOT NULL, 
	CONSTRAINT pk_vessels PRIMARY KEY (vessel_id), 
	CONSTRAINT vessels_loa_m_is_a_positive_number CHECK (loa_m > 0 AND loa_m < 1e15)
);
INSERT INTO "vessels" VALUES(1,'9336062','MV late',200.0);
CREATE TABLE watched_calls (
	watch_id INTEGER NOT NULL, 
	call_id VARCHAR(190) NOT NULL, 
	CONSTRAINT pk_watched_calls PRIMARY KEY (watch_id)
);
INSERT INTO "watched_calls" VALUES(38,'pinned');
INSERT INTO "watched_calls" VALUES(39,'requested');
INSERT INTO "watched_calls" VALUES(40,'queued');
INSERT INTO "watched_calls" VALUES(41,'giant');
INSERT INTO "watched_calls" VALUES(42,'expected');
INSERT INTO "watched_calls" VALUES(45,'somewhere');
INSERT INTO "watched_calls" VALUES(55,'promised');
INSERT INTO "watched_calls" VALUES(56,'following');
INSERT INTO "watched_calls" VALUES(57,'sailed');
INSERT INTO "watched_calls" VALUES(58,'overstays');
INSERT INTO "watched_calls" VALUES(59,'unloaded');
INSERT INTO "watched_calls" VALUES(60,'late');
INSERT INTO "watched_calls" VALUES(62,'slower');
INSERT INTO "watched_calls" VALUES(63,'released');
INSERT INTO "watched_calls" VALUES(65,'deep');
INSERT INTO "watched_calls" VALUES(66,'unloading');
INSERT INTO "watched_calls" VALUES(67,'');
CREATE INDEX ix_commitments_depart_at ON commitments (depart_at);
CREATE INDEX ix_commitments_run_id ON commitments (run_id);
CREATE INDEX ix_commitments_berth_at_local ON commitments (berth_at_local);
CREATE INDEX ix_commitments_released_run_id ON commitments (released_run_id);
CREATE INDEX ix_commitments_berth_at ON commitments (berth_at);
CREATE INDEX ix_release_requests_handled_run_id ON release_requests (handled_run_id);
CREATE TRIGGER watch_release_requests_insert AFTER insert ON release_requests FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END;
CREATE TRIGGER watch_tides_insert AFTER insert ON tides FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END;
CREATE TRIGGER watch_tides_update AFTER update ON tides FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END;
CREATE TRIGGER watch_tides_delete AFTER delete ON tides FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END;
CREATE VIEW carry_over AS 
            SELECT call_id, vessel_name, state, quay, from_m, to_m, remaining_hours, run_id
            FROM run_carry_over WHERE run_id = (SELECT run_id FROM runs WHERE status = 'committed' ORDER BY run_id DESC LIMIT 1);
CREATE VIEW unplanned_calls AS 
            SELECT call_id, vessel_name, reason, run_id
            FROM run_unplanned WHERE run_id = (SELECT run_id FROM runs WHERE status = 'committed' ORDER BY run_id DESC LIMIT 1);
CREATE VIEW run_history AS 
            SELECT run_id, planning_day, status, objective, lower_bound, gap, seconds, revision,
                method, quality, planned_at, day_starts_at, day_ends_at, horizon_starts_at,
                horizon_ends_at, error
            FROM runs;
CREATE VIEW alerts AS 
            SELECT alert_id, raised_at, kind, call_id, message FROM alert_log WHERE is_open = 1;
CREATE INDEX ix_runs_send_after_epoch_s ON runs (send_after_epoch_s);
CREATE INDEX ix_alert_log_send_after_epoch_s ON alert_log (send_after_epoch_s);
CREATE TRIGGER watch_call_quays_insert AFTER insert ON call_quays FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END;
CREATE TRIGGER watch_call_quays_update AFTER update ON call_quays FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END;
CREATE TRIGGER watch_call_quays_delete AFTER delete ON call_quays FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END;
CREATE TRIGGER watch_quays_insert AFTER insert ON quays FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END;
CREATE TRIGGER watch_quays_update AFTER update ON quays FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END;
CREATE TRIGGER watch_quays_delete AFTER delete ON quays FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END;
CREATE TRIGGER rename_quay_in_commitments AFTER update ON quays FOR EACH ROW BEGIN UPDATE commitments SET quay = NEW.name WHERE quay = OLD.name AND NEW.name <> OLD.name; END;
CREATE TRIGGER rename_quay_in_run_tentative AFTER update ON quays FOR EACH ROW BEGIN UPDATE run_tentative SET quay = NEW.name WHERE quay = OLD.name AND NEW.name <> OLD.name; END;
CREATE TRIGGER rename_quay_in_run_carry_over AFTER update ON quays FOR EACH ROW BEGIN UPDATE run_carry_over SET quay = NEW.name WHERE quay = OLD.name AND NEW.name <> OLD.name; END;
CREATE TRIGGER watch_quay_cargoes_insert AFTER insert ON quay_cargoes FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END;
CREATE TRIGGER watch_quay_cargoes_update AFTER update ON quay_cargoes FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END;
CREATE TRIGGER watch_quay_cargoes_delete AFTER delete ON quay_cargoes FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END;
CREATE TRIGGER watch_call_insert AFTER insert ON vessel_calls FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (NEW.call_id); END;
CREATE TRIGGER watch_call_update AFTER update ON vessel_calls FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (NEW.call_id); END;
CREATE TRIGGER watch_vessel_calls_delete AFTER delete ON vessel_calls FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END;
CREATE INDEX ix_vessel_calls_eta ON vessel_calls (eta);
CREATE INDEX ix_vessel_calls_departed_at ON vessel_calls (departed_at);
CREATE INDEX ix_closures_ends_at ON closures (ends_at);
CREATE TRIGGER watch_closures_insert AFTER insert ON closures FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END;
CREATE TRIGGER watch_closures_update AFTER update ON closures FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END;
CREATE TRIGGER watch_closures_delete AFTER delete ON closures FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END;
CREATE VIEW committed_plan AS 
        SELECT s.call_id, coalesce(c.vessel_name, s.vessel_name) AS vessel_name, s.quay,
            s.from_m, s.to_m, s.berth_at, s.depart_at, s.berth_at_local, s.depart_at_local,
            max(0.0, coalesce(CASE WHEN (strftime('%s', coalesce(s.began_at, s.berth_at)) - strftime('%s', c.arrived_at)) / 3600.0 >= 0 THEN (strftime('%s', coalesce(s.began_at, s.berth_at)) - strftime('%s', c.arrived_at)) / 3600.0 END, (strftime('%s', coalesce(s.began_at, s.berth_at)) - strftime('%s', c.eta)) / 3600.0, (strftime('%s', coalesce(s.began_at, s.berth_at)) - strftime('%s', s.eta)) / 3600.0)) AS wait_hours,
            s.run_id, s.basis, s.unloaders, coalesce(s.work_ends_at, s.depart_at) AS work_ends_at
        FROM commitments s LEFT JOIN vessel_calls c ON c.call_id = s.call_id WHERE s.standing = 1;
CREATE VIEW tentative_plan AS 
        SELECT s.call_id, coalesce(c.vessel_name, s.vessel_name) AS vessel_name, s.quay,
            s.from_m, s.to_m, s.berth_at, s.depart_at, s.berth_at_local, s.depart_at_local,
            max(0.0, coalesce(CASE WHEN (strftime('%s', coalesce(s.began_at, s.berth_at)) - strftime('%s', c.arrived_at)) / 3600.0 >= 0 THEN (strftime('%s', coalesce(s.began_at, s.berth_at)) - strftime('%s', c.arrived_at)) / 3600.0 END, (strftime('%s', coalesce(s.began_at, s.berth_at)) - strftime('%s', c.eta)) / 3600.0, (strftime('%s', coalesce(s.began_at, s.berth_at)) - strftime('%s', s.eta)) / 3600.0)) AS wait_hours,
            s.run_id, s.basis, s.unloaders, coalesce(s.work_ends_at, s.depart_at) AS work_ends_at
        FROM run_tentative s LEFT JOIN vessel_calls c ON c.call_id = s.call_id WHERE s.run_id = (SELECT run_id FROM runs WHERE status = 'committed' ORDER BY run_id DESC LIMIT 1);
CREATE VIEW commitment_history AS 
            SELECT s.commitment_id, s.call_id, s.vessel_name, s.quay, s.from_m, s.to_m, s.berth_at,
                s.depart_at, s.berth_at_local, s.depart_at_local, s.basis, s.run_id,
                made.planned_at AS committed_at, s.released_run_id,
                ended.planned_at AS released_at, s.release_kind, s.release_reason, s.unloaders, coalesce(s.work_ends_at, s.depart_at) AS work_ends_at
            FROM commitments s JOIN runs made ON made.run_id = s.run_id
                LEFT JOIN runs ended ON ended.run_id = s.released_run_id;
CREATE VIEW stock_outlook AS 
            SELECT cargo, days_of_cover, lowest_tonnes, lowest_at, short_from
            FROM run_stocks WHERE run_id = (SELECT run_id FROM runs WHERE status = 'committed' ORDER BY run_id DESC LIMIT 1);
CREATE VIEW monthly_figures AS 
        SELECT month, count(*) AS calls, avg(wait_hours) AS mean_wait_hours,
            min(CASE WHEN 100 * place >= 95 * places THEN wait_hours END) AS p95_wait_hours,
            max(wait_hours) AS max_wait_hours,
            sum(weight * (wait_hours + stay_hours)) AS weighted_cost,
            sum(hull_m * stay_hours) / (24 * max(days) * (SELECT sum(length_m) FROM quays))
                AS quay_use,
            sum(changes) AS changed_commitments,
            sum(CASE WHEN amount > 0 THEN amount ELSE 0 END) AS demurrage,
            sum(CASE WHEN amount < 0 THEN -amount ELSE 0 END) AS despatch
        FROM (
            SELECT substr(s.berth_at_local, 1, 7) AS month, p.wait_hours, s.weight, s.to_m - s.from_m AS hull_m,
                (strftime('%s', s.depart_at) - strftime('%s', coalesce(s.began_at, s.berth_at))) / 3600.0 AS stay_hours, d.amount,
                CAST(strftime('%d', s.berth_at_local, 'start of month', '+1 month', '-1 day') AS integer) AS days,
                row_number() OVER (PARTITION BY substr(s.berth_at_local, 1, 7) ORDER BY p.wait_hours) AS place,
                count(*) OVER (PARTITION BY substr(s.berth_at_local, 1, 7)) AS places,
                (SELECT count(*) FROM commitments old WHERE old.call_id = s.call_id
                    AND (old.release_kind IN ('broken', 'operator') OR old.was_delayed = 1))
                    AS changes
            FROM committed_plan p JOIN commitments s ON s.call_id = p.call_id AND s.standing = 1
                LEFT JOIN demurrage d ON d.call_id = s.call_id
        ) stays GROUP BY month;
CREATE INDEX ix_page_sessions_user_name ON page_sessions (user_name);
CREATE INDEX ix_edit_log_edit_id ON edit_log (edit_id);
CREATE INDEX ix_edit_log_edited_at ON edit_log (edited_at);
CREATE INDEX ix_edit_log_undoes ON edit_log (undoes);
CREATE VIEW edits AS
    SELECT edited_at, user_name, call_id, field, old_value, new_value,
        table_name, row_key, edit_id, undoes
    FROM edit_log;
CREATE VIEW unloader_plan AS 
    SELECT s.call_id, coalesce(c.vessel_name, s.vessel_name) AS vessel_name, w.quay,
        w.starts_at, w.joined_ends_at AS ends_at, w.unloaders,
        w.starts_at_local, w.joined_ends_at_local AS ends_at_local
    FROM commitments s JOIN run_spells w ON w.run_id = s.run_id AND w.call_id = s.call_id
        LEFT JOIN vessel_calls c ON c.call_id = s.call_id
    WHERE w.joined_ends_at IS NOT NULL AND s.standing = 1 UNION ALL 
    SELECT s.call_id, coalesce(c.vessel_name, s.vessel_name) AS vessel_name, w.quay,
        w.starts_at, w.joined_ends_at AS ends_at, w.unloaders,
        w.starts_at_local, w.joined_ends_at_local AS ends_at_local
    FROM run_tentative s JOIN run_spells w ON w.run_id = s.run_id AND w.call_id = s.call_id
        LEFT JOIN vessel_calls c ON c.call_id = s.call_id
    WHERE w.joined_ends_at IS NOT NULL AND s.run_id = (SELECT run_id FROM runs WHERE status = 'committed' ORDER BY run_id DESC LIMIT 1);
CREATE INDEX ix_vessel_calls_follows ON vessel_calls (follows);
CREATE VIEW demurrage AS 
        SELECT call_id, vessel_name, datetime(strftime('%s', counts_from) + round((allowed) * 3600), 'unixepoch') AS laytime_ends_at, work_ends_at,
            round(((strftime('%s', work_ends_at) - strftime('%s', counts_from)) / 3600.0 - allowed) / 24 * CASE WHEN (strftime('%s', work_ends_at) - strftime('%s', counts_from)) / 3600.0 - allowed > 0 THEN demurrage_per_day ELSE despatch_per_day END + 0, 2) AS amount
        FROM (
            SELECT c.call_id, c.vessel_name, c.demurrage_per_day,
                coalesce(c.despatch_per_day, 0) AS despatch_per_day,
                coalesce(c.laytime_ends_at, f.nor_at, CASE WHEN f.arrived_at IS NOT NULL AND coalesce((strftime('%s', CASE WHEN legs.call_id IS NULL
        THEN coalesce(s.began_at, s.berth_at, t.berth_at, c.berthed_at) ELSE f.berthed_at END) - strftime('%s', f.arrived_at)) / 3600.0, 0) >= 0
        THEN f.arrived_at WHEN (strftime('%s', CASE WHEN legs.call_id IS NULL
        THEN coalesce(s.began_at, s.berth_at, t.berth_at, c.berthed_at) ELSE f.berthed_at END) - strftime('%s', f.eta)) / 3600.0 < 0 THEN CASE WHEN legs.call_id IS NULL
        THEN coalesce(s.began_at, s.berth_at, t.berth_at, c.berthed_at) ELSE f.berthed_at END ELSE f.eta END) AS counts_from,
                CASE WHEN c.laytime_ends_at IS NULL THEN coalesce(c.turn_hours, 0) + coalesce(c.laytime_hours, 24 * nullif(coalesce(legs.tonnes, c.tonnes), 0) / c.laytime_tpd)
                    ELSE 0 END AS allowed,
                coalesce(s.work_ends_at, s.depart_at, t.work_ends_at, t.depart_at, c.departed_at)
                    AS work_ends_at
            FROM vessel_calls c
                LEFT JOIN (
        WITH RECURSIVE links AS (
        SELECT call_id, follows FROM (
            SELECT c.call_id, c.follows, c.vessel_name, ahead.vessel_name AS name_ahead,
                CASE WHEN substr(c.imo, 1, 1) GLOB '[0-9]' THEN substr(c.imo, 1, 1) ELSE '' END || CASE WHEN substr(c.imo, 2, 1) GLOB '[0-9]' THEN substr(c.imo, 2, 1) ELSE '' END || CASE WHEN substr(c.imo, 3, 1) GLOB '[0-9]' THEN substr(c.imo, 3, 1) ELSE '' END || CASE WHEN substr(c.imo, 4, 1) GLOB '[0-9]' THEN substr(c.imo, 4, 1) ELSE '' END || CASE WHEN substr(c.imo, 5, 1) GLOB '[0-9]' THEN substr(c.imo, 5, 1) ELSE '' END || CASE WHEN substr(c.imo, 6, 1) GLOB '[0-9]' THEN substr(c.imo, 6, 1) ELSE '' END || CASE WHEN substr(c.imo, 7, 1) GLOB '[0-9]' THEN substr(c.imo, 7, 1) ELSE '' END || CASE WHEN substr(c.imo, 8, 1) GLOB '[0-9]' THEN substr(c.imo, 8, 1) ELSE '' END || CASE WHEN substr(c.imo, 9, 1) GLOB '[0-9]' THEN substr(c.imo, 9, 1) ELSE '' END || CASE WHEN substr(c.imo, 10, 1) GLOB '[0-9]' THEN substr(c.imo, 10, 1) ELSE '' END || CASE WHEN substr(c.imo, 11, 1) GLOB '[0-9]' THEN substr(c.imo, 11, 1) ELSE '' END || CASE WHEN substr(c.imo, 12, 1) GLOB '[0-9]' THEN substr(c.imo, 12, 1) ELSE '' END || CASE WHEN substr(c.imo, 13, 1) GLOB '[0-9]' THEN substr(c.imo, 13, 1) ELSE '' END || CASE WHEN substr(c.imo, 14, 1) GLOB '[0-9]' THEN substr(c.imo, 14, 1) ELSE '' END || CASE WHEN substr(c.imo, 15, 1) GLOB '[0-9]' THEN substr(c.imo, 15, 1) ELSE '' END || CASE WHEN substr(c.imo, 16, 1) GLOB '[0-9]' THEN substr(c.imo, 16, 1) ELSE '' END || CASE WHEN substr(c.imo, 17, 1) GLOB '[0-9]' THEN substr(c.imo, 17, 1) ELSE '' END || CASE WHEN substr(c.imo, 18, 1) GLOB '[0-9]' THEN substr(c.imo, 18, 1) ELSE '' END || CASE WHEN substr(c.imo, 19, 1) GLOB '[0-9]' THEN substr(c.imo, 19, 1) ELSE '' END || CASE WHEN substr(c.imo, 20, 1) GLOB '[0-9]' THEN substr(c.imo, 20, 1) ELSE '' END AS hull, CASE WHEN substr(ahead.imo, 1, 1) GLOB '[0-9]' THEN substr(ahead.imo, 1, 1) ELSE '' END || CASE WHEN substr(ahead.imo, 2, 1) GLOB '[0-9]' THEN substr(ahead.imo, 2, 1) ELSE '' END || CASE WHEN substr(ahead.imo, 3, 1) GLOB '[0-9]' THEN substr(ahead.imo, 3, 1) ELSE '' END || CASE WHEN substr(ahead.imo, 4, 1) GLOB '[0-9]' THEN substr(ahead.imo, 4, 1) ELSE '' END || CASE WHEN substr(ahead.imo, 5, 1) GLOB '[0-9]' THEN substr(ahead.imo, 5, 1) ELSE '' END || CASE WHEN substr(ahead.imo, 6, 1) GLOB '[0-9]' THEN substr(ahead.imo, 6, 1) ELSE '' END || CASE WHEN substr(ahead.imo, 7, 1) GLOB '[0-9]' THEN substr(ahead.imo, 7, 1) ELSE '' END || CASE WHEN substr(ahead.imo, 8, 1) GLOB '[0-9]' THEN substr(ahead.imo, 8, 1) ELSE '' END || CASE WHEN substr(ahead.imo, 9, 1) GLOB '[0-9]' THEN substr(ahead.imo, 9, 1) ELSE '' END || CASE WHEN substr(ahead.imo, 10, 1) GLOB '[0-9]' THEN substr(ahead.imo, 10, 1) ELSE '' END || CASE WHEN substr(ahead.imo, 11, 1) GLOB '[0-9]' THEN substr(ahead.imo, 11, 1) ELSE '' END || CASE WHEN substr(ahead.imo, 12, 1) GLOB '[0-9]' THEN substr(ahead.imo, 12, 1) ELSE '' END || CASE WHEN substr(ahead.imo, 13, 1) GLOB '[0-9]' THEN substr(ahead.imo, 13, 1) ELSE '' END || CASE WHEN substr(ahead.imo, 14, 1) GLOB '[0-9]' THEN substr(ahead.imo, 14, 1) ELSE '' END || CASE WHEN substr(ahead.imo, 15, 1) GLOB '[0-9]' THEN substr(ahead.imo, 15, 1) ELSE '' END || CASE WHEN substr(ahead.imo, 16, 1) GLOB '[0-9]' THEN substr(ahead.imo, 16, 1) ELSE '' END || CASE WHEN substr(ahead.imo, 17, 1) GLOB '[0-9]' THEN substr(ahead.imo, 17, 1) ELSE '' END || CASE WHEN substr(ahead.imo, 18, 1) GLOB '[0-9]' THEN substr(ahead.imo, 18, 1) ELSE '' END || CASE WHEN substr(ahead.imo, 19, 1) GLOB '[0-9]' THEN substr(ahead.imo, 19, 1) ELSE '' END || CASE WHEN substr(ahead.imo, 20, 1) GLOB '[0-9]' THEN substr(ahead.imo, 20, 1) ELSE '' END AS hull_ahead
            FROM vessel_calls c JOIN vessel_calls ahead ON ahead.call_id = c.follows
            WHERE c.follows > '' AND c.follows <> c.call_id
                AND NOT c.cancelled AND NOT ahead.cancelled
                AND c.demurrage_per_day = ahead.demurrage_per_day AND coalesce(c.despatch_per_day, 0) = coalesce(ahead.despatch_per_day, 0) AND coalesce(c.laytime_hours, 0) = coalesce(ahead.laytime_hours, 0) AND coalesce(c.laytime_tpd, 0) = coalesce(ahead.laytime_tpd, 0) AND coalesce(c.turn_hours, 0) = coalesce(ahead.turn_hours, 0)
                AND (coalesce(c.laytime_ends_at, ahead.laytime_ends_at) IS NULL OR (strftime('%s', ahead.laytime_ends_at) - strftime('%s', c.laytime_ends_at)) / 3600.0 = 0)
        ) pairs
        WHERE CASE WHEN replace(hull, '0', '') <> '' THEN hull = hull_ahead
            ELSE replace(hull_ahead, '0', '') = '' AND vessel_name = name_ahead END),
        chains AS (
            SELECT DISTINCT follows AS call_id, follows AS first_id, 0 AS legs_before FROM links
            WHERE follows NOT IN (SELECT call_id FROM links)
            UNION ALL
            SELECT links.call_id, chains.first_id, chains.legs_before + 1
            FROM chains JOIN links ON links.follows = chains.call_id
        )
        SELECT c.call_id, first_id, sum(c.tonnes) OVER (PARTITION BY first_id) AS tonnes,
            row_number() OVER (PARTITION BY first_id
                ORDER BY legs_before DESC, julianday(c.eta) DESC, c.call_id DESC) AS place_from_last
        FROM chains JOIN vessel_calls c ON c.call_id = chains.call_id) legs ON legs.call_id = c.call_id
                LEFT JOIN vessel_calls f ON f.call_id = coalesce(legs.first_id, c.call_id)
                LEFT JOIN commitments s ON s.call_id = c.call_id AND s.standing = 1
                LEFT JOIN run_tentative t ON t.call_id = c.call_id AND t.run_id = (SELECT run_id FROM runs WHERE status = 'committed' ORDER BY run_id DESC LIMIT 1)
            WHERE c.demurrage_per_day >= coalesce(c.despatch_per_day, 0)
                AND coalesce(legs.place_from_last, 1) = 1
        ) terms WHERE allowed <= 87600 AND (strftime('%s', work_ends_at) - strftime('%s', counts_from)) / 3600.0 - allowed IS NOT NULL;
CREATE VIEW outlook AS 
    SELECT call_id, vessel_name, quay, berth_at, depart_at, berth_early_at, berth_late_at,
        demurrage_amount, made_at
    FROM outlook_stays;
CREATE VIEW port_time AS 
        SELECT call_id, cause, hours FROM (
            SELECT f.call_id, causes.cause, CASE causes.cause WHEN 'not_ready' THEN coalesce(k.not_ready_hours, 0) WHEN 'closure' THEN coalesce(k.closure_hours, 0) WHEN 'tide' THEN coalesce(k.tide_hours, 0) WHEN 'movement_rule' THEN coalesce(k.movement_rule_hours, 0) WHEN 'stoppage' THEN coalesce(k.stoppage_hours, 0) WHEN 'queue' THEN f.waiting - coalesce(k.not_ready_hours, 0) - coalesce(k.closure_hours, 0) - coalesce(k.tide_hours, 0) - coalesce(k.movement_rule_hours, 0) WHEN 'work' THEN f.working - coalesce(k.stoppage_hours, 0) WHEN 'waiting_to_sail' THEN f.sailing END AS hours
            FROM (
        SELECT call_id, departed_at, min(done, berthed) AS sailing,
            berthed - min(done, berthed) AS working,
            CASE WHEN arrived >= berthed THEN arrived - berthed
                WHEN due >= berthed THEN due - berthed ELSE 0 END AS waiting
        FROM (
        SELECT c.call_id, coalesce(c.departed_at, s.depart_at) AS departed_at,
            max(0.0, ((strftime('%s', coalesce(c.departed_at, s.depart_at)) - strftime('%s', coalesce(c.berthed_at, s.began_at, s.berth_at, c.departed_at))) / 3600.0)) AS berthed,
            ((strftime('%s', coalesce(c.departed_at, s.depart_at)) - strftime('%s', c.arrived_at)) / 3600.0) AS arrived, ((strftime('%s', coalesce(c.departed_at, s.depart_at)) - strftime('%s', c.eta)) / 3600.0) AS due,
            max(0.0, coalesce(((strftime('%s', coalesce(c.departed_at, s.depart_at)) - strftime('%s', s.work_ends_at)) / 3600.0), 0)) AS done
        FROM vessel_calls c
            LEFT JOIN commitments s ON s.call_id = c.call_id AND s.standing = 1
            LEFT JOIN runs r ON r.run_id = (SELECT run_id FROM runs WHERE status = 'committed' ORDER BY run_id DESC LIMIT 1)
        WHERE (c.berthed_at IS NOT NULL OR NOT c.cancelled) AND (c.departed_at IS NOT NULL
            OR (c.berthed_at IS NULL AND s.depart_at <= r.planned_at
                AND (r.live_since IS NULL OR s.berth_at < r.live_since)))) finished) f CROSS JOIN (SELECT 'not_ready' AS cause UNION ALL SELECT 'closure' AS cause UNION ALL SELECT 'tide' AS cause UNION ALL SELECT 'movement_rule' AS cause UNION ALL SELECT 'stoppage' AS cause UNION ALL SELECT 'queue' AS cause UNION ALL SELECT 'work' AS cause UNION ALL SELECT 'waiting_to_sail' AS cause) causes
                LEFT JOIN call_causes k ON k.call_id = f.call_id
                    AND ((strftime('%s', f.departed_at) - strftime('%s', k.departed_at)) / 3600.0) = 0
                    AND abs(k.wait_hours - f.waiting) < 1e-4
                    AND abs(k.work_hours - f.working) < 1e-4
        ) shares WHERE hours > 1e-6;
CREATE TRIGGER watch_release_requests_delete AFTER delete ON release_requests FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END;
CREATE TRIGGER watch_movement_rules_insert AFTER insert ON movement_rules FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END;
CREATE TRIGGER watch_movement_rules_update AFTER update ON movement_rules FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END;
CREATE TRIGGER watch_movement_rules_delete AFTER delete ON movement_rules FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END;
CREATE TRIGGER watch_stocks_insert AFTER insert ON stocks FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END;
CREATE TRIGGER watch_stocks_update AFTER update ON stocks FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END;
CREATE TRIGGER watch_stocks_delete AFTER delete ON stocks FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END;
CREATE TRIGGER rename_quay_in_run_holds AFTER update ON quays FOR EACH ROW BEGIN UPDATE run_holds SET quay = NEW.name WHERE quay = OLD.name AND NEW.name <> OLD.name; END;
CREATE TRIGGER rename_quay_in_run_spells AFTER update ON quays FOR EACH ROW BEGIN UPDATE run_spells SET quay = NEW.name WHERE quay = OLD.name AND NEW.name <> OLD.name; END;
CREATE TRIGGER rename_quay_in_quay_cargoes AFTER update ON quays FOR EACH ROW BEGIN UPDATE quay_cargoes SET quay = NEW.name WHERE quay = OLD.name AND NEW.name <> OLD.name; END;
CREATE TRIGGER rename_quay_in_call_quays AFTER update ON quays FOR EACH ROW BEGIN UPDATE call_quays SET quay = NEW.name WHERE quay = OLD.name AND NEW.name <> OLD.name; END;
CREATE TRIGGER rename_quay_in_closures AFTER update ON quays FOR EACH ROW BEGIN UPDATE closures SET quay = NEW.name WHERE quay = OLD.name AND NEW.name <> OLD.name; END;
CREATE TRIGGER rename_quay_in_movement_rules AFTER update ON quays FOR EACH ROW BEGIN UPDATE movement_rules SET quay = NEW.name WHERE quay = OLD.name AND NEW.name <> OLD.name; END;
CREATE TRIGGER rename_berthed_quay_in_vessel_calls AFTER update ON quays FOR EACH ROW BEGIN UPDATE vessel_calls SET berthed_quay = NEW.name WHERE berthed_quay = OLD.name AND NEW.name <> OLD.name; END;
CREATE TRIGGER rename_pinned_quay_in_vessel_calls AFTER update ON quays FOR EACH ROW BEGIN UPDATE vessel_calls SET pinned_quay = NEW.name WHERE pinned_quay = OLD.name AND NEW.name <> OLD.name; END;
COMMIT;
