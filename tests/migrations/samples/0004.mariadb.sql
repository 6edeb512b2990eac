
/*!40101 SET @OLD_CHARACTER_SET_CLIENT=@@CHARACTER_SET_CLIENT */;
/*!40101 SET @OLD_CHARACTER_SET_RESULTS=@@CHARACTER_SET_RESULTS */;
/*!40101 SET @OLD_COLLATION_CONNECTION=@@COLLATION_CONNECTION */;
/*!40101 SET NAMES utf8mb4 */;
/*!40103 SET @OLD_TIME_ZONE=@@TIME_ZONE */;
/*!40103 SET TIME_ZONE='+00:00' */;
/*!40014 SET @OLD_UNIQUE_CHECKS=@@UNIQUE_CHECKS, UNIQUE_CHECKS=0 */;
/*!40014 SET @OLD_FOREIGN_KEY_CHECKS=@@FOREIGN_KEY_CHECKS, FOREIGN_KEY_CHECKS=0 */;
/*!40101 SET @OLD_SQL_MODE=@@SQL_MODE, SQL_MODE='NO_AUTO_VALUE_ON_ZERO' */;
/*!40111 SET @OLD_SQL_NOTES=@@SQL_NOTES, SQL_NOTES=0 */;
DROP TABLE IF EXISTS `alert_log`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `alert_log` (
  `alert_id` int(11) NOT NULL AUTO_INCREMENT,
  `scope` varchar(20) NOT NULL,
  `kind` varchar(40) NOT NULL,
  `subject` varchar(190) NOT NULL,
  `call_id` varchar(190) DEFAULT NULL,
  `message` longtext NOT NULL,
  `raised_at` datetime NOT NULL,
  `resolved_at` datetime DEFAULT NULL,
  `is_open` smallint(6) DEFAULT NULL,
  `send_after_epoch_s` double DEFAULT 0,
  PRIMARY KEY (`alert_id`),
  UNIQUE KEY `uq_alert_log_is_open` (`is_open`,`scope`,`kind`,`subject`),
  KEY `ix_alert_log_send_after_epoch_s` (`send_after_epoch_s`)
) ENGINE=InnoDB AUTO_INCREMENT=4 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `alert_log` DISABLE KEYS */;
INSERT INTO `alert_log` VALUES
(1,'plan','unplanned_call','giant','giant','MV giant (giant): No quay suits it. Not main: it is 900 m long and the vessel 2000 m. Not 二号: it is 240 m long and the vessel 2000 m.','2026-03-02 06:00:00',NULL,1,0),
(2,'plan','deadline_not_met','released','released','MV released (released): The plan does not meet its latest departure of 2026-03-03 03:00. It lies at main 440-540 m, 2026-03-03 02:00 to 2026-03-03 05:00.','2026-03-02 06:00:00','2026-03-02 09:00:00',NULL,0),
(3,'plan','overstay','overstays','overstays','海丰 O\'Neill (overstays): It is overdue and keeps its place. Report its etd or departed_at.','2026-03-03 06:00:00',NULL,1,0);
/*!40000 ALTER TABLE `alert_log` ENABLE KEYS */;
DROP TABLE IF EXISTS `alerts`;
/*!50001 DROP VIEW IF EXISTS `alerts`*/;
SET @saved_cs_client     = @@character_set_client;
SET character_set_client = utf8mb4;
/*!50001 CREATE VIEW `alerts` AS SELECT
 NULL AS `alert_id`,
 NULL AS `raised_at`,
 NULL AS `kind`,
 NULL AS `call_id`,
 NULL AS `message` */;
SET character_set_client = @saved_cs_client;
DROP TABLE IF EXISTS `berthplan_version`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `berthplan_version` (
  `version_num` varchar(32) NOT NULL,
  PRIMARY KEY (`version_num`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `berthplan_version` DISABLE KEYS */;
INSERT INTO `berthplan_version` VALUES
('0004');
/*!40000 ALTER TABLE `berthplan_version` ENABLE KEYS */;
DROP TABLE IF EXISTS `call_quays`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `call_quays` (
  `call_id` varchar(190) NOT NULL,
  `quay` varchar(190) NOT NULL,
  `handling_hours` double DEFAULT NULL,
  PRIMARY KEY (`call_id`,`quay`),
  KEY `fk_call_quays_quay` (`quay`),
  CONSTRAINT `fk_call_quays_call_id` FOREIGN KEY (`call_id`) REFERENCES `vessel_calls` (`call_id`) ON DELETE CASCADE,
  CONSTRAINT `fk_call_quays_quay` FOREIGN KEY (`quay`) REFERENCES `quays` (`name`),
  CONSTRAINT `call_quays_handling_hours_is_a_positive_number` CHECK (`handling_hours` > 0 and `handling_hours` < 1e15)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `call_quays` DISABLE KEYS */;
INSERT INTO `call_quays` VALUES
('overstays','二号',30);
/*!40000 ALTER TABLE `call_quays` ENABLE KEYS */;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_general_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'STRICT_TRANS_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_AUTO_CREATE_USER,NO_ENGINE_SUBSTITUTION' */ ;
/*!50003 CREATE*/ /*!50017 */ /*!50003 TRIGGER IF NOT EXISTS watch_call_quays_insert AFTER insert ON call_quays FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END 
*/;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_general_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'STRICT_TRANS_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_AUTO_CREATE_USER,NO_ENGINE_SUBSTITUTION' */ ;
/*!50003 CREATE*/ /*!50017 */ /*!50003 TRIGGER IF NOT EXISTS watch_call_quays_update AFTER update ON call_quays FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END 
*/;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_general_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'STRICT_TRANS_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_AUTO_CREATE_USER,NO_ENGINE_SUBSTITUTION' */ ;
/*!50003 CREATE*/ /*!50017 */ /*!50003 TRIGGER IF NOT EXISTS watch_call_quays_delete AFTER delete ON call_quays FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END 
*/;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
DROP TABLE IF EXISTS `carry_over`;
/*!50001 DROP VIEW IF EXISTS `carry_over`*/;
SET @saved_cs_client     = @@character_set_client;
SET character_set_client = utf8mb4;
/*!50001 CREATE VIEW `carry_over` AS SELECT
 NULL AS `call_id`,
 NULL AS `vessel_name`,
 NULL AS `state`,
 NULL AS `quay`,
 NULL AS `from_m`,
 NULL AS `to_m`,
 NULL AS `remaining_hours`,
 NULL AS `run_id` */;
SET character_set_client = @saved_cs_client;
DROP TABLE IF EXISTS `claim`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `claim` (
  `claim_id` int(11) NOT NULL,
  `run_id` int(11) DEFAULT NULL,
  `expires_epoch_s` double DEFAULT NULL,
  `lease_s` double DEFAULT NULL,
  PRIMARY KEY (`claim_id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `claim` DISABLE KEYS */;
INSERT INTO `claim` VALUES
(1,NULL,NULL,60);
/*!40000 ALTER TABLE `claim` ENABLE KEYS */;
DROP TABLE IF EXISTS `closures`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `closures` (
  `closure_id` int(11) NOT NULL AUTO_INCREMENT,
  `quay` varchar(190) NOT NULL,
  `starts_at` datetime NOT NULL,
  `ends_at` datetime NOT NULL,
  `from_m` double DEFAULT NULL,
  `to_m` double DEFAULT NULL,
  `reason` text DEFAULT NULL,
  PRIMARY KEY (`closure_id`),
  KEY `fk_closures_quay` (`quay`),
  KEY `ix_closures_ends_at` (`ends_at`),
  CONSTRAINT `fk_closures_quay` FOREIGN KEY (`quay`) REFERENCES `quays` (`name`) ON DELETE CASCADE,
  CONSTRAINT `closures_to_m_is_past_from_m` CHECK (`to_m` > `from_m`),
  CONSTRAINT `closures_from_m_is_a_number_from_0` CHECK (`from_m` >= 0 and `from_m` < 1e15),
  CONSTRAINT `closures_to_m_is_a_positive_number` CHECK (`to_m` > 0 and `to_m` < 1e15),
  CONSTRAINT `closures_ends_at_is_after_starts_at` CHECK (`ends_at` > `starts_at`)
) ENGINE=InnoDB AUTO_INCREMENT=3 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `closures` DISABLE KEYS */;
INSERT INTO `closures` VALUES
(1,'main','2026-03-04 02:00:00','2026-03-04 10:00:00',NULL,300,'works'),
(2,'二号','2026-03-05 14:00:00','2026-03-06 00:00:00',NULL,NULL,NULL);
/*!40000 ALTER TABLE `closures` ENABLE KEYS */;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_general_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'STRICT_TRANS_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_AUTO_CREATE_USER,NO_ENGINE_SUBSTITUTION' */ ;
/*!50003 CREATE*/ /*!50017 */ /*!50003 TRIGGER IF NOT EXISTS watch_closures_insert AFTER insert ON closures FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END 
*/;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_general_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'STRICT_TRANS_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_AUTO_CREATE_USER,NO_ENGINE_SUBSTITUTION' */ ;
/*!50003 CREATE*/ /*!50017 */ /*!50003 TRIGGER IF NOT EXISTS watch_closures_update AFTER update ON closures FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END 
*/;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_general_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'STRICT_TRANS_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_AUTO_CREATE_USER,NO_ENGINE_SUBSTITUTION' */ ;
/*!50003 CREATE*/ /*!50017 */ /*!50003 TRIGGER IF NOT EXISTS watch_closures_delete AFTER delete ON closures FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END 
*/;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
DROP TABLE IF EXISTS `commitment_history`;
/*!50001 DROP VIEW IF EXISTS `commitment_history`*/;
SET @saved_cs_client     = @@character_set_client;
SET character_set_client = utf8mb4;
/*!50001 CREATE VIEW `commitment_history` AS SELECT
 NULL AS `commitment_id`,
 NULL AS `call_id`,
 NULL AS `vessel_name`,
 NULL AS `quay`,
 NULL AS `from_m`,
 NULL AS `to_m`,
 NULL AS `berth_at`,
 NULL AS `depart_at`,
 NULL AS `berth_at_local`,
 NULL AS `depart_at_local`,
 NULL AS `basis`,
 NULL AS `run_id`,
 NULL AS `committed_at`,
 NULL AS `released_run_id`,
 NULL AS `released_at`,
 NULL AS `release_kind`,
 NULL AS `release_reason` */;
SET character_set_client = @saved_cs_client;
DROP TABLE IF EXISTS `commitments`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `commitments` (
  `commitment_id` int(11) NOT NULL AUTO_INCREMENT,
  `run_id` int(11) NOT NULL,
  `call_id` varchar(190) NOT NULL,
  `vessel_name` text NOT NULL,
  `quay` varchar(190) NOT NULL,
  `from_m` double NOT NULL,
  `to_m` double NOT NULL,
  `berth_at` datetime NOT NULL,
  `depart_at` datetime NOT NULL,
  `berth_at_local` datetime NOT NULL,
  `depart_at_local` datetime NOT NULL,
  `eta` datetime NOT NULL,
  `weight` double NOT NULL,
  `basis` varchar(20) NOT NULL,
  `terms` text NOT NULL,
  `why` longtext NOT NULL,
  `standing` smallint(6) DEFAULT NULL,
  `released_run_id` int(11) DEFAULT NULL,
  `release_kind` varchar(20) DEFAULT NULL,
  `release_reason` longtext DEFAULT NULL,
  PRIMARY KEY (`commitment_id`),
  UNIQUE KEY `uq_commitments_call_id` (`call_id`,`standing`),
  KEY `ix_commitments_depart_at` (`depart_at`),
  KEY `ix_commitments_berth_at_local` (`berth_at_local`),
  KEY `ix_commitments_run_id` (`run_id`),
  KEY `ix_commitments_released_run_id` (`released_run_id`),
  KEY `ix_commitments_berth_at` (`berth_at`),
  CONSTRAINT `fk_commitments_released_run_id` FOREIGN KEY (`released_run_id`) REFERENCES `runs` (`run_id`),
  CONSTRAINT `fk_commitments_run_id` FOREIGN KEY (`run_id`) REFERENCES `runs` (`run_id`),
  CONSTRAINT `commitments_stay_is_not_empty` CHECK (`to_m` > `from_m` and `depart_at` > `berth_at`),
  CONSTRAINT `commitments_release_has_reason` CHECK (`standing` is null = (`release_reason` is not null) and `standing` = 1)
) ENGINE=InnoDB AUTO_INCREMENT=18 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `commitments` DISABLE KEYS */;
INSERT INTO `commitments` VALUES
(1,1,'sailed','MV sailed','main',10,110,'2026-03-02 06:00:00','2026-03-02 08:00:00','2026-03-02 06:00:00','2026-03-02 08:00:00','2026-03-02 06:00:00',1,'planned','','Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.\nIt berths on arrival.',NULL,2,'amended','It is reported as departed: main 10-110 m, 2026-03-02 06:15 to 2026-03-02 08:30.'),
(2,1,'overstays','海丰 O\'Neill','二号',10,210,'2026-03-02 08:00:00','2026-03-03 14:00:00','2026-03-02 08:00:00','2026-03-03 14:00:00','2026-03-02 08:00:00',1,'planned','','Quay main is ruled out: it is not among the call\'s quays.\nIt berths on arrival.',NULL,2,'amended','It is reported alongside: 二号 12-212 m, 2026-03-02 08:30 to 2026-03-03 04:00.'),
(3,1,'deep','MV deep','main',10,300,'2026-03-02 09:00:00','2026-03-03 22:46:40','2026-03-02 09:00:00','2026-03-03 22:46:40','2026-03-02 07:00:00',8.5,'planned','','Quay 二号 is ruled out: it is 240 m long and the vessel 290 m.\nIt waits for MV sailed (sailed) to leave at 2026-03-02 08:00.\nIt waits for 2.00 m of tide on the approach.',NULL,2,'broken','It clashes with MV sailed (sailed), at main 10-110 m, 2026-03-02 06:15 to 2026-03-02 08:30.'),
(4,1,'late','MV late','main',320,520,'2026-03-02 10:00:00','2026-03-02 20:00:00','2026-03-02 10:00:00','2026-03-02 20:00:00','2026-03-02 10:00:00',1,'planned','','Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.\nIt berths on arrival.',NULL,2,'broken','Its ETA slipped to 2026-03-02 21:00, past its berthing time.'),
(5,1,'cancelled','MV cancelled','main',540,740,'2026-03-02 14:00:00','2026-03-03 00:00:00','2026-03-02 14:00:00','2026-03-03 00:00:00','2026-03-02 14:00:00',1,'planned','','Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.\nIt berths on arrival.',NULL,2,'cancelled','The call was cancelled.'),
(6,1,'slower','MV slower','main',320,420,'2026-03-02 22:00:00','2026-03-03 02:00:00','2026-03-02 22:00:00','2026-03-03 02:00:00','2026-03-02 22:00:00',1,'planned','','Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.\nIt berths on arrival.',NULL,2,'amended','Its handling time or ETD changed: it ends 2026-03-03 02:30.'),
(7,1,'released','MV released','main',440,540,'2026-03-03 02:00:00','2026-03-03 05:00:00','2026-03-03 02:00:00','2026-03-03 05:00:00','2026-03-03 02:00:00',1,'planned','None|None|None|2026-03-03 03:00:00+00:00','Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.\nNo plan was found that meets its latest departure of 2026-03-03 03:00.\nIt berths on arrival.',NULL,2,'operator','Released by an operator: pilot unavailable'),
(8,2,'sailed','MV sailed','main',10,110,'2026-03-02 06:15:00','2026-03-02 08:30:00','2026-03-02 06:15:00','2026-03-02 08:30:00','2026-03-02 06:00:00',1,'reported','','It lies where and when it was reported.',1,NULL,NULL,NULL),
(9,2,'overstays','海丰 O\'Neill','二号',12,212,'2026-03-02 08:30:00','2026-03-03 04:00:00','2026-03-02 08:30:00','2026-03-03 04:00:00','2026-03-02 08:00:00',1,'reported','','It lies where and when it was reported.',NULL,3,'amended','It has overstayed, and keeps its place until 2026-03-03 10:00.'),
(10,2,'slower','MV slower','main',320,420,'2026-03-02 22:00:00','2026-03-03 02:30:00','2026-03-02 22:00:00','2026-03-03 02:30:00','2026-03-02 22:00:00',1,'planned','','Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.\nIt berths on arrival.',1,NULL,NULL,NULL),
(11,2,'deep','MV deep','main',10,300,'2026-03-02 10:00:00','2026-03-03 23:46:40','2026-03-02 10:00:00','2026-03-03 23:46:40','2026-03-02 07:00:00',8.5,'planned','','Quay 二号 is ruled out: it is 240 m long and the vessel 290 m.\nIt waits for MV sailed (sailed) to leave at 2026-03-02 08:30.',NULL,4,'amended','It is reported alongside: main 10-300 m, 2026-03-02 10:00 to 2026-03-03 23:00.'),
(12,2,'late','MV late','main',440,640,'2026-03-02 21:00:00','2026-03-03 07:00:00','2026-03-02 21:00:00','2026-03-03 07:00:00','2026-03-02 21:00:00',1,'planned','','Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.\nIt berths on arrival.',1,NULL,NULL,NULL),
(13,2,'released','MV released','main',660,760,'2026-03-03 02:00:00','2026-03-03 05:00:00','2026-03-03 02:00:00','2026-03-03 05:00:00','2026-03-03 02:00:00',1,'planned','','Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.\nIt berths on arrival.',1,NULL,NULL,NULL),
(14,3,'overstays','海丰 O\'Neill','二号',12,212,'2026-03-02 08:30:00','2026-03-03 10:00:00','2026-03-02 08:30:00','2026-03-03 10:00:00','2026-03-02 08:00:00',1,'overstay','','It lies where and when it was reported.',1,NULL,NULL,NULL),
(15,3,'pinned','MV pinned','main',650,850,'2026-03-03 14:00:00','2026-03-04 00:00:00','2026-03-03 14:00:00','2026-03-04 00:00:00','2026-03-03 12:00:00',1,'planned','main|650.0|2026-03-03 14:00:00+00:00|None','Quay 二号 is ruled out: the call is pinned to main.\nIt berths at its pinned time.',1,NULL,NULL,NULL),
(16,3,'requested','MV requested','main',320,440,'2026-03-03 15:00:00','2026-03-03 21:00:00','2026-03-03 15:00:00','2026-03-03 21:00:00','2026-03-03 15:00:00',1,'planned','None|None|None|2026-03-04 18:00:00+00:00','Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.\nIt berths on arrival.',1,NULL,NULL,NULL),
(17,4,'deep','MV deep','main',10,300,'2026-03-02 10:00:00','2026-03-03 23:00:00','2026-03-02 10:00:00','2026-03-03 23:00:00','2026-03-02 07:00:00',8.5,'reported','','It lies where and when it was reported.',1,NULL,NULL,NULL);
/*!40000 ALTER TABLE `commitments` ENABLE KEYS */;
DROP TABLE IF EXISTS `committed_plan`;
/*!50001 DROP VIEW IF EXISTS `committed_plan`*/;
SET @saved_cs_client     = @@character_set_client;
SET character_set_client = utf8mb4;
/*!50001 CREATE VIEW `committed_plan` AS SELECT
 NULL AS `call_id`,
 NULL AS `vessel_name`,
 NULL AS `quay`,
 NULL AS `from_m`,
 NULL AS `to_m`,
 NULL AS `berth_at`,
 NULL AS `depart_at`,
 NULL AS `berth_at_local`,
 NULL AS `depart_at_local`,
 NULL AS `wait_hours`,
 NULL AS `run_id`,
 NULL AS `basis` */;
SET character_set_client = @saved_cs_client;
DROP TABLE IF EXISTS `daemon_state`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `daemon_state` (
  `state_id` int(11) NOT NULL,
  `last_tick_at` datetime DEFAULT NULL,
  `tick_s` double DEFAULT NULL,
  `webhook_since` datetime DEFAULT NULL,
  PRIMARY KEY (`state_id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `daemon_state` DISABLE KEYS */;
INSERT INTO `daemon_state` VALUES
(1,NULL,NULL,NULL);
/*!40000 ALTER TABLE `daemon_state` ENABLE KEYS */;
DROP TABLE IF EXISTS `monthly_figures`;
/*!50001 DROP VIEW IF EXISTS `monthly_figures`*/;
SET @saved_cs_client     = @@character_set_client;
SET character_set_client = utf8mb4;
/*!50001 CREATE VIEW `monthly_figures` AS SELECT
 NULL AS `month`,
 NULL AS `calls`,
 NULL AS `mean_wait_hours`,
 NULL AS `p95_wait_hours`,
 NULL AS `max_wait_hours`,
 NULL AS `weighted_cost`,
 NULL AS `quay_use`,
 NULL AS `changed_commitments` */;
SET character_set_client = @saved_cs_client;
DROP TABLE IF EXISTS `quay_cargoes`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `quay_cargoes` (
  `quay` varchar(190) NOT NULL,
  `cargo` varchar(190) NOT NULL,
  `rate_tph` double DEFAULT NULL,
  PRIMARY KEY (`quay`,`cargo`),
  CONSTRAINT `fk_quay_cargoes_quay` FOREIGN KEY (`quay`) REFERENCES `quays` (`name`) ON DELETE CASCADE,
  CONSTRAINT `quay_cargoes_rate_tph_is_a_positive_number` CHECK (`rate_tph` > 0 and `rate_tph` < 1e15)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `quay_cargoes` DISABLE KEYS */;
INSERT INTO `quay_cargoes` VALUES
('二号','coal',2000);
/*!40000 ALTER TABLE `quay_cargoes` ENABLE KEYS */;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_general_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'STRICT_TRANS_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_AUTO_CREATE_USER,NO_ENGINE_SUBSTITUTION' */ ;
/*!50003 CREATE*/ /*!50017 */ /*!50003 TRIGGER IF NOT EXISTS watch_quay_cargoes_insert AFTER insert ON quay_cargoes FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END 
*/;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_general_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'STRICT_TRANS_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_AUTO_CREATE_USER,NO_ENGINE_SUBSTITUTION' */ ;
/*!50003 CREATE*/ /*!50017 */ /*!50003 TRIGGER IF NOT EXISTS watch_quay_cargoes_update AFTER update ON quay_cargoes FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END 
*/;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_general_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'STRICT_TRANS_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_AUTO_CREATE_USER,NO_ENGINE_SUBSTITUTION' */ ;
/*!50003 CREATE*/ /*!50017 */ /*!50003 TRIGGER IF NOT EXISTS watch_quay_cargoes_delete AFTER delete ON quay_cargoes FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END 
*/;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
DROP TABLE IF EXISTS `quays`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `quays` (
  `name` varchar(190) NOT NULL,
  `length_m` double NOT NULL,
  `depth_m` double DEFAULT NULL,
  `rate_tph` double DEFAULT NULL,
  `approach_depth_m` double DEFAULT NULL,
  `default_handling_hours` double DEFAULT NULL,
  PRIMARY KEY (`name`),
  CONSTRAINT `quays_name_is_not_blank` CHECK (trim(`name`) <> ''),
  CONSTRAINT `quays_length_m_is_a_positive_number` CHECK (`length_m` > 0 and `length_m` < 1e15),
  CONSTRAINT `quays_depth_m_is_a_positive_number` CHECK (`depth_m` > 0 and `depth_m` < 1e15),
  CONSTRAINT `quays_rate_tph_is_a_positive_number` CHECK (`rate_tph` > 0 and `rate_tph` < 1e15),
  CONSTRAINT `quays_approach_depth_m_is_a_positive_number` CHECK (`approach_depth_m` > 0 and `approach_depth_m` < 1e15),
  CONSTRAINT `quays_default_handling_hours_is_a_positive_number` CHECK (`default_handling_hours` > 0 and `default_handling_hours` < 1e15)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `quays` DISABLE KEYS */;
INSERT INTO `quays` VALUES
('main',900,18.5,4500,16,NULL),
('二号',240,NULL,NULL,NULL,12);
/*!40000 ALTER TABLE `quays` ENABLE KEYS */;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_general_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'STRICT_TRANS_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_AUTO_CREATE_USER,NO_ENGINE_SUBSTITUTION' */ ;
/*!50003 CREATE*/ /*!50017 */ /*!50003 TRIGGER IF NOT EXISTS watch_quays_insert AFTER insert ON quays FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END 
*/;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_general_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'STRICT_TRANS_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_AUTO_CREATE_USER,NO_ENGINE_SUBSTITUTION' */ ;
/*!50003 CREATE*/ /*!50017 */ /*!50003 TRIGGER IF NOT EXISTS watch_quays_update AFTER update ON quays FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END 
*/;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_general_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'STRICT_TRANS_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_AUTO_CREATE_USER,NO_ENGINE_SUBSTITUTION' */ ;
/*!50003 CREATE*/ /*!50017 */ /*!50003 TRIGGER IF NOT EXISTS rename_quay_in_commitments AFTER update ON quays FOR EACH ROW BEGIN UPDATE commitments SET quay = NEW.name WHERE quay = OLD.name AND NEW.name <> OLD.name; END 
*/;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_general_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'STRICT_TRANS_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_AUTO_CREATE_USER,NO_ENGINE_SUBSTITUTION' */ ;
/*!50003 CREATE*/ /*!50017 */ /*!50003 TRIGGER IF NOT EXISTS rename_quay_in_run_tentative AFTER update ON quays FOR EACH ROW BEGIN UPDATE run_tentative SET quay = NEW.name WHERE quay = OLD.name AND NEW.name <> OLD.name; END 
*/;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_general_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'STRICT_TRANS_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_AUTO_CREATE_USER,NO_ENGINE_SUBSTITUTION' */ ;
/*!50003 CREATE*/ /*!50017 */ /*!50003 TRIGGER IF NOT EXISTS rename_quay_in_run_carry_over AFTER update ON quays FOR EACH ROW BEGIN UPDATE run_carry_over SET quay = NEW.name WHERE quay = OLD.name AND NEW.name <> OLD.name; END 
*/;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_general_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'STRICT_TRANS_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_AUTO_CREATE_USER,NO_ENGINE_SUBSTITUTION' */ ;
/*!50003 CREATE*/ /*!50017 */ /*!50003 TRIGGER IF NOT EXISTS watch_quays_delete AFTER delete ON quays FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END 
*/;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
DROP TABLE IF EXISTS `release_requests`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `release_requests` (
  `request_id` int(11) NOT NULL AUTO_INCREMENT,
  `call_id` varchar(190) NOT NULL,
  `reason` text DEFAULT NULL,
  `handled_run_id` int(11) DEFAULT NULL,
  PRIMARY KEY (`request_id`),
  KEY `fk_release_requests_call_id` (`call_id`),
  KEY `ix_release_requests_handled_run_id` (`handled_run_id`),
  CONSTRAINT `fk_release_requests_call_id` FOREIGN KEY (`call_id`) REFERENCES `vessel_calls` (`call_id`) ON DELETE CASCADE
) ENGINE=InnoDB AUTO_INCREMENT=3 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `release_requests` DISABLE KEYS */;
INSERT INTO `release_requests` VALUES
(1,'released','pilot unavailable',2),
(2,'requested','not yet handled',NULL);
/*!40000 ALTER TABLE `release_requests` ENABLE KEYS */;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_general_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'STRICT_TRANS_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_AUTO_CREATE_USER,NO_ENGINE_SUBSTITUTION' */ ;
/*!50003 CREATE*/ /*!50017 */ /*!50003 TRIGGER IF NOT EXISTS watch_release_requests_insert AFTER insert ON release_requests FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END 
*/;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
DROP TABLE IF EXISTS `run_carry_over`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `run_carry_over` (
  `run_id` int(11) NOT NULL,
  `call_id` varchar(190) NOT NULL,
  `vessel_name` text NOT NULL,
  `state` varchar(20) NOT NULL,
  `quay` varchar(190) DEFAULT NULL,
  `from_m` double DEFAULT NULL,
  `to_m` double DEFAULT NULL,
  `remaining_hours` double DEFAULT NULL,
  PRIMARY KEY (`run_id`,`call_id`),
  CONSTRAINT `fk_run_carry_over_run_id` FOREIGN KEY (`run_id`) REFERENCES `runs` (`run_id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `run_carry_over` DISABLE KEYS */;
INSERT INTO `run_carry_over` VALUES
(1,'deep','MV deep','alongside','main',10,300,16.77777777777778),
(1,'expected','MV expected','waiting',NULL,NULL,NULL,NULL),
(1,'giant','MV giant','waiting',NULL,NULL,NULL,NULL),
(1,'overstays','海丰 O\'Neill','alongside','二号',10,210,8),
(1,'pinned','MV pinned','waiting',NULL,NULL,NULL,NULL),
(1,'queued','MV queued','waiting',NULL,NULL,NULL,NULL),
(1,'requested','MV requested','waiting',NULL,NULL,NULL,NULL),
(2,'deep','MV deep','alongside','main',10,300,17.77777777777778),
(2,'expected','MV expected','waiting',NULL,NULL,NULL,NULL),
(2,'giant','MV giant','waiting',NULL,NULL,NULL,NULL),
(2,'late','MV late','alongside','main',440,640,1),
(2,'pinned','MV pinned','waiting',NULL,NULL,NULL,NULL),
(2,'queued','MV queued','waiting',NULL,NULL,NULL,NULL),
(2,'requested','MV requested','waiting',NULL,NULL,NULL,NULL),
(3,'expected','MV expected','waiting',NULL,NULL,NULL,NULL),
(3,'giant','MV giant','waiting',NULL,NULL,NULL,NULL),
(3,'overstays','海丰 O\'Neill','alongside','二号',12,212,0),
(3,'queued','MV queued','waiting',NULL,NULL,NULL,NULL),
(4,'expected','MV expected','waiting',NULL,NULL,NULL,NULL),
(4,'giant','MV giant','waiting',NULL,NULL,NULL,NULL),
(4,'overstays','海丰 O\'Neill','alongside','二号',12,212,0),
(4,'queued','MV queued','waiting',NULL,NULL,NULL,NULL);
/*!40000 ALTER TABLE `run_carry_over` ENABLE KEYS */;
DROP TABLE IF EXISTS `run_history`;
/*!50001 DROP VIEW IF EXISTS `run_history`*/;
SET @saved_cs_client     = @@character_set_client;
SET character_set_client = utf8mb4;
/*!50001 CREATE VIEW `run_history` AS SELECT
 NULL AS `run_id`,
 NULL AS `planning_day`,
 NULL AS `status`,
 NULL AS `objective`,
 NULL AS `lower_bound`,
 NULL AS `gap`,
 NULL AS `seconds`,
 NULL AS `revision`,
 NULL AS `method`,
 NULL AS `quality`,
 NULL AS `planned_at`,
 NULL AS `day_starts_at`,
 NULL AS `day_ends_at`,
 NULL AS `horizon_starts_at`,
 NULL AS `horizon_ends_at`,
 NULL AS `error` */;
SET character_set_client = @saved_cs_client;
DROP TABLE IF EXISTS `run_inputs`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `run_inputs` (
  `run_id` int(11) NOT NULL,
  `problem` longtext NOT NULL,
  `warm_start` longtext NOT NULL,
  `assignments` longtext NOT NULL,
  `seed` int(11) NOT NULL,
  `period_minutes` int(11) NOT NULL,
  `cost_unit` double NOT NULL,
  PRIMARY KEY (`run_id`),
  CONSTRAINT `fk_run_inputs_run_id` FOREIGN KEY (`run_id`) REFERENCES `runs` (`run_id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `run_inputs` DISABLE KEYS */;
INSERT INTO `run_inputs` VALUES
(1,'{\"quays\":[{\"id\":\"main\",\"length\":90},{\"id\":\"\\u4e8c\\u53f7\",\"length\":24}],\"vessels\":[{\"id\":\"sailed\",\"arrival\":0,\"length\":12,\"weight\":2,\"handling\":{\"main\":3}},{\"id\":\"deep\",\"arrival\":1,\"length\":31,\"weight\":17,\"handling\":{\"main\":39},\"quay_start_windows\":{\"main\":[[3,9],[15,21],[27,33],[39,45],[51,57],[63,69],[75,81],[87,93],[99,105],[111,117],[123,129],[135,138]]}},{\"id\":\"overstays\",\"arrival\":2,\"length\":22,\"weight\":2,\"handling\":{\"\\u4e8c\\u53f7\":31}},{\"id\":\"late\",\"arrival\":4,\"length\":22,\"weight\":2,\"handling\":{\"main\":11}},{\"id\":\"cancelled\",\"arrival\":8,\"length\":22,\"weight\":2,\"handling\":{\"main\":11}},{\"id\":\"slower\",\"arrival\":16,\"length\":12,\"weight\":2,\"handling\":{\"main\":5}},{\"id\":\"released\",\"arrival\":20,\"length\":12,\"weight\":2,\"handling\":{\"main\":4}},{\"id\":\"pinned\",\"arrival\":32,\"length\":22,\"weight\":2,\"handling\":{\"main\":11},\"start_windows\":[[32,32]],\"position\":64},{\"id\":\"requested\",\"arrival\":33,\"length\":14,\"weight\":2,\"handling\":{\"main\":7},\"quay_start_windows\":{\"main\":[[0,54]]}},{\"id\":\"queued\",\"arrival\":42,\"length\":72,\"weight\":2,\"handling\":{\"main\":21}},{\"id\":\"expected\",\"arrival\":70,\"length\":22,\"weight\":2,\"handling\":{\"main\":11}}],\"blocked\":[{\"quay\":\"main\",\"position\":0,\"length\":30,\"start\":44,\"end\":52},{\"quay\":\"\\u4e8c\\u53f7\",\"position\":0,\"length\":24,\"start\":80,\"end\":90}],\"name\":\"2026-03-02\"}','[]','[{\"vessel\": \"sailed\", \"quay\": \"main\", \"position\": 0, \"start\": 0}, {\"vessel\": \"deep\", \"quay\": \"main\", \"position\": 0, \"start\": 3}, {\"vessel\": \"overstays\", \"quay\": \"\\u4e8c\\u53f7\", \"position\": 0, \"start\": 2}, {\"vessel\": \"late\", \"quay\": \"main\", \"position\": 31, \"start\": 4}, {\"vessel\": \"cancelled\", \"quay\": \"main\", \"position\": 53, \"start\": 8}, {\"vessel\": \"slower\", \"quay\": \"main\", \"position\": 31, \"start\": 16}, {\"vessel\": \"released\", \"quay\": \"main\", \"position\": 43, \"start\": 20}, {\"vessel\": \"pinned\", \"quay\": \"main\", \"position\": 64, \"start\": 32}, {\"vessel\": \"requested\", \"quay\": \"main\", \"position\": 31, \"start\": 33}, {\"vessel\": \"queued\", \"quay\": \"main\", \"position\": 0, \"start\": 52}, {\"vessel\": \"expected\", \"quay\": \"main\", \"position\": 0, \"start\": 73}]',0,60,0.5),
(2,'{\"quays\":[{\"id\":\"main\",\"length\":90},{\"id\":\"\\u4e8c\\u53f7\",\"length\":24}],\"vessels\":[{\"id\":\"deep\",\"arrival\":0,\"length\":31,\"weight\":1092,\"handling\":{\"main\":39},\"quay_start_windows\":{\"main\":[[0,6],[12,18],[24,30],[36,42],[48,54],[60,66],[72,78],[84,90],[96,102],[108,114],[120,126],[132,135]]}},{\"id\":\"late\",\"arrival\":12,\"length\":22,\"weight\":125,\"handling\":{\"main\":11}},{\"id\":\"released\",\"arrival\":17,\"length\":12,\"weight\":125,\"handling\":{\"main\":4}},{\"id\":\"pinned\",\"arrival\":29,\"length\":22,\"weight\":125,\"handling\":{\"main\":11},\"start_windows\":[[29,29]],\"position\":64},{\"id\":\"requested\",\"arrival\":30,\"length\":14,\"weight\":125,\"handling\":{\"main\":7},\"quay_start_windows\":{\"main\":[[0,51]]}},{\"id\":\"queued\",\"arrival\":39,\"length\":72,\"weight\":125,\"handling\":{\"main\":21}},{\"id\":\"expected\",\"arrival\":67,\"length\":22,\"weight\":125,\"handling\":{\"main\":11}}],\"blocked\":[{\"quay\":\"main\",\"position\":0,\"length\":12,\"start\":0,\"end\":1},{\"quay\":\"\\u4e8c\\u53f7\",\"position\":0,\"length\":23,\"start\":0,\"end\":20},{\"quay\":\"main\",\"position\":31,\"length\":12,\"start\":13,\"end\":19},{\"quay\":\"main\",\"position\":0,\"length\":30,\"start\":41,\"end\":49},{\"quay\":\"\\u4e8c\\u53f7\",\"position\":0,\"length\":24,\"start\":77,\"end\":87}],\"name\":\"2026-03-02\"}','[{\"vessel\": \"pinned\", \"quay\": \"main\", \"position\": 64, \"start\": 29}, {\"vessel\": \"requested\", \"quay\": \"main\", \"position\": 31, \"start\": 30}, {\"vessel\": \"queued\", \"quay\": \"main\", \"position\": 0, \"start\": 49}, {\"vessel\": \"expected\", \"quay\": \"main\", \"position\": 0, \"start\": 70}]','[{\"vessel\": \"deep\", \"quay\": \"main\", \"position\": 0, \"start\": 1}, {\"vessel\": \"late\", \"quay\": \"main\", \"position\": 43, \"start\": 12}, {\"vessel\": \"released\", \"quay\": \"main\", \"position\": 65, \"start\": 17}, {\"vessel\": \"pinned\", \"quay\": \"main\", \"position\": 64, \"start\": 29}, {\"vessel\": \"requested\", \"quay\": \"main\", \"position\": 31, \"start\": 30}, {\"vessel\": \"queued\", \"quay\": \"main\", \"position\": 0, \"start\": 49}, {\"vessel\": \"expected\", \"quay\": \"main\", \"position\": 0, \"start\": 70}]',0,60,0.008),
(3,'{\"quays\":[{\"id\":\"main\",\"length\":90},{\"id\":\"\\u4e8c\\u53f7\",\"length\":24}],\"vessels\":[{\"id\":\"pinned\",\"arrival\":8,\"length\":22,\"weight\":1,\"handling\":{\"main\":11},\"start_windows\":[[8,8]],\"position\":64},{\"id\":\"requested\",\"arrival\":9,\"length\":14,\"weight\":1,\"handling\":{\"main\":7},\"quay_start_windows\":{\"main\":[[0,30]]}},{\"id\":\"queued\",\"arrival\":18,\"length\":72,\"weight\":1,\"handling\":{\"main\":21}},{\"id\":\"expected\",\"arrival\":46,\"length\":22,\"weight\":1,\"handling\":{\"main\":11}}],\"blocked\":[{\"quay\":\"\\u4e8c\\u53f7\",\"position\":0,\"length\":23,\"start\":0,\"end\":5},{\"quay\":\"main\",\"position\":0,\"length\":31,\"start\":0,\"end\":19},{\"quay\":\"main\",\"position\":43,\"length\":22,\"start\":0,\"end\":2},{\"quay\":\"main\",\"position\":0,\"length\":30,\"start\":20,\"end\":28},{\"quay\":\"\\u4e8c\\u53f7\",\"position\":0,\"length\":24,\"start\":56,\"end\":66}],\"name\":\"2026-03-03\"}','[{\"vessel\": \"pinned\", \"quay\": \"main\", \"position\": 64, \"start\": 8}, {\"vessel\": \"requested\", \"quay\": \"main\", \"position\": 31, \"start\": 9}, {\"vessel\": \"queued\", \"quay\": \"main\", \"position\": 0, \"start\": 28}, {\"vessel\": \"expected\", \"quay\": \"main\", \"position\": 0, \"start\": 49}]','[{\"vessel\": \"pinned\", \"quay\": \"main\", \"position\": 64, \"start\": 8}, {\"vessel\": \"requested\", \"quay\": \"main\", \"position\": 31, \"start\": 9}, {\"vessel\": \"queued\", \"quay\": \"main\", \"position\": 0, \"start\": 28}, {\"vessel\": \"expected\", \"quay\": \"main\", \"position\": 0, \"start\": 49}]',0,60,1),
(4,'{\"quays\":[{\"id\":\"main\",\"length\":90},{\"id\":\"\\u4e8c\\u53f7\",\"length\":24}],\"vessels\":[{\"id\":\"queued\",\"arrival\":17,\"length\":72,\"weight\":1,\"handling\":{\"main\":21}},{\"id\":\"expected\",\"arrival\":45,\"length\":22,\"weight\":1,\"handling\":{\"main\":11}}],\"blocked\":[{\"quay\":\"main\",\"position\":0,\"length\":31,\"start\":0,\"end\":17},{\"quay\":\"\\u4e8c\\u53f7\",\"position\":0,\"length\":23,\"start\":0,\"end\":4},{\"quay\":\"main\",\"position\":43,\"length\":22,\"start\":0,\"end\":1},{\"quay\":\"main\",\"position\":64,\"length\":22,\"start\":7,\"end\":18},{\"quay\":\"main\",\"position\":31,\"length\":14,\"start\":8,\"end\":15},{\"quay\":\"main\",\"position\":0,\"length\":30,\"start\":19,\"end\":27},{\"quay\":\"\\u4e8c\\u53f7\",\"position\":0,\"length\":24,\"start\":55,\"end\":65}],\"name\":\"2026-03-03\"}','[{\"vessel\": \"queued\", \"quay\": \"main\", \"position\": 0, \"start\": 27}, {\"vessel\": \"expected\", \"quay\": \"main\", \"position\": 0, \"start\": 48}]','[{\"vessel\": \"queued\", \"quay\": \"main\", \"position\": 0, \"start\": 27}, {\"vessel\": \"expected\", \"quay\": \"main\", \"position\": 0, \"start\": 48}]',0,60,1);
/*!40000 ALTER TABLE `run_inputs` ENABLE KEYS */;
DROP TABLE IF EXISTS `run_tentative`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `run_tentative` (
  `run_id` int(11) NOT NULL,
  `call_id` varchar(190) NOT NULL,
  `vessel_name` text NOT NULL,
  `quay` varchar(190) NOT NULL,
  `from_m` double NOT NULL,
  `to_m` double NOT NULL,
  `berth_at` datetime NOT NULL,
  `depart_at` datetime NOT NULL,
  `berth_at_local` datetime NOT NULL,
  `depart_at_local` datetime NOT NULL,
  `eta` datetime NOT NULL,
  `weight` double NOT NULL,
  `basis` varchar(20) NOT NULL,
  `terms` text NOT NULL,
  `why` longtext NOT NULL,
  PRIMARY KEY (`run_id`,`call_id`),
  CONSTRAINT `fk_run_tentative_run_id` FOREIGN KEY (`run_id`) REFERENCES `runs` (`run_id`),
  CONSTRAINT `run_tentative_stay_is_not_empty` CHECK (`to_m` > `from_m` and `depart_at` > `berth_at`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `run_tentative` DISABLE KEYS */;
INSERT INTO `run_tentative` VALUES
(1,'expected','MV expected','main',10,210,'2026-03-05 07:00:00','2026-03-05 17:00:00','2026-03-05 07:00:00','2026-03-05 17:00:00','2026-03-05 04:00:00',1,'planned','','Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.\nIt waits for MV queued (queued) to leave at 2026-03-05 06:00.'),
(1,'pinned','MV pinned','main',650,850,'2026-03-03 14:00:00','2026-03-04 00:00:00','2026-03-03 14:00:00','2026-03-04 00:00:00','2026-03-03 12:00:00',1,'planned','main|650.0|2026-03-03 14:00:00+00:00|None','Quay 二号 is ruled out: the call is pinned to main.\nIt berths at its pinned time.'),
(1,'queued','MV queued','main',10,710,'2026-03-04 10:00:00','2026-03-05 06:00:00','2026-03-04 10:00:00','2026-03-05 06:00:00','2026-03-04 00:00:00',1,'planned','','Quay 二号 is ruled out: it is 240 m long and the vessel 700 m.\nIt waits for MV pinned (pinned) to leave at 2026-03-04 00:00.\nIt waits for the end of the closure of main (works) from 2026-03-04 02:00 to 2026-03-04 10:00.'),
(1,'requested','MV requested','main',320,440,'2026-03-03 15:00:00','2026-03-03 21:00:00','2026-03-03 15:00:00','2026-03-03 21:00:00','2026-03-03 15:00:00',1,'planned','None|None|None|2026-03-04 18:00:00+00:00','Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.\nIt berths on arrival.'),
(2,'expected','MV expected','main',10,210,'2026-03-05 07:00:00','2026-03-05 17:00:00','2026-03-05 07:00:00','2026-03-05 17:00:00','2026-03-05 04:00:00',1,'planned','','Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.\nIt waits for MV queued (queued) to leave at 2026-03-05 06:00.'),
(2,'pinned','MV pinned','main',650,850,'2026-03-03 14:00:00','2026-03-04 00:00:00','2026-03-03 14:00:00','2026-03-04 00:00:00','2026-03-03 12:00:00',1,'planned','main|650.0|2026-03-03 14:00:00+00:00|None','Quay 二号 is ruled out: the call is pinned to main.\nIt berths at its pinned time.'),
(2,'queued','MV queued','main',10,710,'2026-03-04 10:00:00','2026-03-05 06:00:00','2026-03-04 10:00:00','2026-03-05 06:00:00','2026-03-04 00:00:00',1,'planned','','Quay 二号 is ruled out: it is 240 m long and the vessel 700 m.\nIt waits for MV pinned (pinned) to leave at 2026-03-04 00:00.\nIt waits for MV deep (deep) to leave at 2026-03-03 23:46.\nIt waits for the end of the closure of main (works) from 2026-03-04 02:00 to 2026-03-04 10:00.'),
(2,'requested','MV requested','main',320,440,'2026-03-03 15:00:00','2026-03-03 21:00:00','2026-03-03 15:00:00','2026-03-03 21:00:00','2026-03-03 15:00:00',1,'planned','None|None|None|2026-03-04 18:00:00+00:00','Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.\nIt berths on arrival.'),
(3,'expected','MV expected','main',10,210,'2026-03-05 07:00:00','2026-03-05 17:00:00','2026-03-05 07:00:00','2026-03-05 17:00:00','2026-03-05 04:00:00',1,'planned','','Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.\nIt waits for MV queued (queued) to leave at 2026-03-05 06:00.'),
(3,'queued','MV queued','main',10,710,'2026-03-04 10:00:00','2026-03-05 06:00:00','2026-03-04 10:00:00','2026-03-05 06:00:00','2026-03-04 00:00:00',1,'planned','','Quay 二号 is ruled out: it is 240 m long and the vessel 700 m.\nIt waits for MV pinned (pinned) to leave at 2026-03-04 00:00.\nIt waits for MV deep (deep) to leave at 2026-03-03 23:46.\nIt waits for the end of the closure of main (works) from 2026-03-04 02:00 to 2026-03-04 10:00.'),
(4,'expected','MV expected','main',10,210,'2026-03-05 07:00:00','2026-03-05 17:00:00','2026-03-05 07:00:00','2026-03-05 17:00:00','2026-03-05 04:00:00',1,'planned','','Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.\nIt waits for MV queued (queued) to leave at 2026-03-05 06:00.'),
(4,'queued','MV queued','main',10,710,'2026-03-04 10:00:00','2026-03-05 06:00:00','2026-03-04 10:00:00','2026-03-05 06:00:00','2026-03-04 00:00:00',1,'planned','','Quay 二号 is ruled out: it is 240 m long and the vessel 700 m.\nIt waits for MV pinned (pinned) to leave at 2026-03-04 00:00.\nIt waits for the end of the closure of main (works) from 2026-03-04 02:00 to 2026-03-04 10:00.');
/*!40000 ALTER TABLE `run_tentative` ENABLE KEYS */;
DROP TABLE IF EXISTS `run_unplanned`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `run_unplanned` (
  `run_id` int(11) NOT NULL,
  `call_id` varchar(190) NOT NULL,
  `vessel_name` text NOT NULL,
  `reason` longtext NOT NULL,
  PRIMARY KEY (`run_id`,`call_id`),
  CONSTRAINT `fk_run_unplanned_run_id` FOREIGN KEY (`run_id`) REFERENCES `runs` (`run_id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `run_unplanned` DISABLE KEYS */;
INSERT INTO `run_unplanned` VALUES
(1,'giant','MV giant','No quay suits it. Not main: it is 900 m long and the vessel 2000 m. Not 二号: it is 240 m long and the vessel 2000 m.'),
(2,'giant','MV giant','No quay suits it. Not main: it is 900 m long and the vessel 2000 m. Not 二号: it is 240 m long and the vessel 2000 m.'),
(3,'giant','MV giant','No quay suits it. Not main: it is 900 m long and the vessel 2000 m. Not 二号: it is 240 m long and the vessel 2000 m.'),
(4,'giant','MV giant','No quay suits it. Not main: it is 900 m long and the vessel 2000 m. Not 二号: it is 240 m long and the vessel 2000 m.');
/*!40000 ALTER TABLE `run_unplanned` ENABLE KEYS */;
DROP TABLE IF EXISTS `runs`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `runs` (
  `run_id` int(11) NOT NULL AUTO_INCREMENT,
  `planning_day` date NOT NULL,
  `revision` int(11) DEFAULT NULL,
  `status` varchar(20) NOT NULL,
  `planned_at` datetime NOT NULL,
  `day_starts_at` datetime DEFAULT NULL,
  `day_ends_at` datetime DEFAULT NULL,
  `horizon_starts_at` datetime DEFAULT NULL,
  `horizon_ends_at` datetime DEFAULT NULL,
  `method` varchar(20) DEFAULT NULL,
  `quality` varchar(20) DEFAULT NULL,
  `objective` double DEFAULT NULL,
  `lower_bound` double DEFAULT NULL,
  `gap` double DEFAULT NULL,
  `seconds` double DEFAULT NULL,
  `digest` varchar(64) DEFAULT NULL,
  `error` longtext DEFAULT NULL,
  `send_after_epoch_s` double DEFAULT NULL,
  PRIMARY KEY (`run_id`),
  UNIQUE KEY `uq_runs_planning_day` (`planning_day`,`revision`),
  KEY `ix_runs_send_after_epoch_s` (`send_after_epoch_s`),
  CONSTRAINT `runs_only_committed_has_revision` CHECK (`status` = 'committed' = (`revision` is not null))
) ENGINE=InnoDB AUTO_INCREMENT=5 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `runs` DISABLE KEYS */;
INSERT INTO `runs` VALUES
(1,'2026-03-02',0,'committed','2026-03-02 06:00:00','2026-03-02 06:00:00','2026-03-03 06:00:00','2026-03-02 06:00:00','2026-03-05 06:00:00','lr','optimal',476.5,476.5,0,0.012986658999977863,'bd507ce864b5b147f5336bd023dd6dc4f217d6e5b618227aafd32c9d146f6886',NULL,0),
(2,'2026-03-02',1,'committed','2026-03-02 09:00:00','2026-03-02 06:00:00','2026-03-03 06:00:00','2026-03-02 09:00:00','2026-03-05 09:00:00','lr','optimal',427.44,427.44,0,0.007075293000013971,'47d1d6379c446aedb5f1f9f411c230f310d578820b6e57d5921783061a1ddaa0',NULL,0),
(3,'2026-03-03',0,'committed','2026-03-03 06:00:00','2026-03-03 06:00:00','2026-03-04 06:00:00','2026-03-03 06:00:00','2026-03-06 06:00:00','lr','optimal',63,63,0,0.005171651000011934,'2ca4140e7f330db9ed1b4f0e4d5689ac2da29516eb25a70992bea7ee071bf486',NULL,0),
(4,'2026-03-03',1,'committed','2026-03-03 06:30:00','2026-03-03 06:00:00','2026-03-04 06:00:00','2026-03-03 07:00:00','2026-03-06 07:00:00','lr','optimal',45,45,0,0.004822989999979654,'2ee913941f2f71334ebd308dc179185aa353cdbb8f3b347f88dc01d664d8848b',NULL,0);
/*!40000 ALTER TABLE `runs` ENABLE KEYS */;
DROP TABLE IF EXISTS `tentative_plan`;
/*!50001 DROP VIEW IF EXISTS `tentative_plan`*/;
SET @saved_cs_client     = @@character_set_client;
SET character_set_client = utf8mb4;
/*!50001 CREATE VIEW `tentative_plan` AS SELECT
 NULL AS `call_id`,
 NULL AS `vessel_name`,
 NULL AS `quay`,
 NULL AS `from_m`,
 NULL AS `to_m`,
 NULL AS `berth_at`,
 NULL AS `depart_at`,
 NULL AS `berth_at_local`,
 NULL AS `depart_at_local`,
 NULL AS `wait_hours`,
 NULL AS `run_id`,
 NULL AS `basis` */;
SET character_set_client = @saved_cs_client;
DROP TABLE IF EXISTS `tides`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `tides` (
  `at` datetime NOT NULL,
  `height_m` double NOT NULL,
  PRIMARY KEY (`at`),
  CONSTRAINT `tides_height_m_is_within_30_m` CHECK (`height_m` between -30 and 30)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `tides` DISABLE KEYS */;
INSERT INTO `tides` VALUES
('2026-03-02 06:00:00',0.5),
('2026-03-02 12:00:00',3.5),
('2026-03-02 18:00:00',0.5),
('2026-03-03 00:00:00',3.5),
('2026-03-03 06:00:00',0.5),
('2026-03-03 12:00:00',3.5),
('2026-03-03 18:00:00',0.5),
('2026-03-04 00:00:00',3.5),
('2026-03-04 06:00:00',0.5),
('2026-03-04 12:00:00',3.5),
('2026-03-04 18:00:00',0.5),
('2026-03-05 00:00:00',3.5),
('2026-03-05 06:00:00',0.5),
('2026-03-05 12:00:00',3.5),
('2026-03-05 18:00:00',0.5),
('2026-03-06 00:00:00',3.5),
('2026-03-06 06:00:00',0.5),
('2026-03-06 12:00:00',3.5),
('2026-03-06 18:00:00',0.5),
('2026-03-07 00:00:00',3.5),
('2026-03-07 06:00:00',0.5),
('2026-03-07 12:00:00',3.5),
('2026-03-07 18:00:00',0.5),
('2026-03-08 00:00:00',3.5);
/*!40000 ALTER TABLE `tides` ENABLE KEYS */;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_general_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'STRICT_TRANS_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_AUTO_CREATE_USER,NO_ENGINE_SUBSTITUTION' */ ;
/*!50003 CREATE*/ /*!50017 */ /*!50003 TRIGGER IF NOT EXISTS watch_tides_insert AFTER insert ON tides FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END 
*/;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_general_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'STRICT_TRANS_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_AUTO_CREATE_USER,NO_ENGINE_SUBSTITUTION' */ ;
/*!50003 CREATE*/ /*!50017 */ /*!50003 TRIGGER IF NOT EXISTS watch_tides_update AFTER update ON tides FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END 
*/;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_general_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'STRICT_TRANS_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_AUTO_CREATE_USER,NO_ENGINE_SUBSTITUTION' */ ;
/*!50003 CREATE*/ /*!50017 */ /*!50003 TRIGGER IF NOT EXISTS watch_tides_delete AFTER delete ON tides FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END 
*/;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
DROP TABLE IF EXISTS `unplanned_calls`;
/*!50001 DROP VIEW IF EXISTS `unplanned_calls`*/;
SET @saved_cs_client     = @@character_set_client;
SET character_set_client = utf8mb4;
/*!50001 CREATE VIEW `unplanned_calls` AS SELECT
 NULL AS `call_id`,
 NULL AS `vessel_name`,
 NULL AS `reason`,
 NULL AS `run_id` */;
SET character_set_client = @saved_cs_client;
DROP TABLE IF EXISTS `vessel_calls`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `vessel_calls` (
  `call_id` varchar(190) NOT NULL,
  `vessel_name` text NOT NULL,
  `loa_m` double NOT NULL,
  `eta` datetime NOT NULL,
  `weight` double DEFAULT 1,
  `handling_hours` double DEFAULT NULL,
  `imo` varchar(20) DEFAULT NULL,
  `cargo` text DEFAULT NULL,
  `tonnes` double DEFAULT NULL,
  `draft_m` double DEFAULT NULL,
  `cancelled` tinyint(1) NOT NULL DEFAULT 0,
  `berthed_at` datetime DEFAULT NULL,
  `berthed_quay` varchar(190) DEFAULT NULL,
  `berthed_from_m` double DEFAULT NULL,
  `etd` datetime DEFAULT NULL,
  `departed_at` datetime DEFAULT NULL,
  `pinned_quay` varchar(190) DEFAULT NULL,
  `pinned_from_m` double DEFAULT NULL,
  `pinned_at` datetime DEFAULT NULL,
  `depart_by` datetime DEFAULT NULL,
  PRIMARY KEY (`call_id`),
  KEY `fk_vessel_calls_berthed_quay` (`berthed_quay`),
  KEY `fk_vessel_calls_pinned_quay` (`pinned_quay`),
  CONSTRAINT `fk_vessel_calls_berthed_quay` FOREIGN KEY (`berthed_quay`) REFERENCES `quays` (`name`),
  CONSTRAINT `fk_vessel_calls_pinned_quay` FOREIGN KEY (`pinned_quay`) REFERENCES `quays` (`name`),
  CONSTRAINT `vessel_calls_call_id_is_not_blank` CHECK (trim(`call_id`) <> '' and octet_length(`call_id`) <= 760),
  CONSTRAINT `vessel_calls_cancelled_is_true_or_false` CHECK (`cancelled` in (1,0)),
  CONSTRAINT `vessel_calls_pinned_from_m_needs_pinned_quay` CHECK (`pinned_quay` is not null or `pinned_from_m` is null),
  CONSTRAINT `vessel_calls_loa_m_is_a_positive_number` CHECK (`loa_m` > 0 and `loa_m` < 1e15),
  CONSTRAINT `vessel_calls_weight_is_a_positive_number` CHECK (`weight` > 0 and `weight` < 1e15),
  CONSTRAINT `vessel_calls_handling_hours_is_a_positive_number` CHECK (`handling_hours` > 0 and `handling_hours` < 1e15),
  CONSTRAINT `vessel_calls_draft_m_is_a_positive_number` CHECK (`draft_m` > 0 and `draft_m` < 1e15),
  CONSTRAINT `vessel_calls_tonnes_is_a_number_from_0` CHECK (`tonnes` >= 0 and `tonnes` < 1e15),
  CONSTRAINT `vessel_calls_berthed_from_m_is_a_number_from_0` CHECK (`berthed_from_m` >= 0 and `berthed_from_m` < 1e15),
  CONSTRAINT `vessel_calls_pinned_from_m_is_a_number_from_0` CHECK (`pinned_from_m` >= 0 and `pinned_from_m` < 1e15),
  CONSTRAINT `vessel_calls_departed_at_is_after_berthed_at` CHECK (`departed_at` > `berthed_at`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `vessel_calls` DISABLE KEYS */;
INSERT INTO `vessel_calls` VALUES
('cancelled','MV cancelled',200,'2026-03-02 14:00:00',1,10,NULL,NULL,NULL,NULL,1,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL),
('deep','MV deep',290,'2026-03-02 07:00:00',8.5,NULL,NULL,'ore',170000,17.5,0,'2026-03-02 10:00:00',NULL,NULL,'2026-03-03 23:00:00',NULL,NULL,NULL,NULL,NULL),
('expected','MV expected',200,'2026-03-05 04:00:00',1,10,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL),
('giant','MV giant',2000,'2026-03-02 11:00:00',1,10,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL),
('late','MV late',200,'2026-03-02 21:00:00',1,10,'9336062',NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL),
('overstays','海丰 O\'Neill',200,'2026-03-02 08:00:00',1,10,NULL,'coal',NULL,NULL,0,'2026-03-02 08:30:00','二号',12,'2026-03-03 04:00:00',NULL,NULL,NULL,NULL,NULL),
('pinned','MV pinned',200,'2026-03-03 12:00:00',1,10,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,'main',650,'2026-03-03 14:00:00',NULL),
('queued','MV queued',700,'2026-03-04 00:00:00',1,20,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL),
('released','MV released',100,'2026-03-03 02:00:00',1,3,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL),
('requested','MV requested',120,'2026-03-03 15:00:00',1,6,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'2026-03-04 18:00:00'),
('sailed','MV sailed',100,'2026-03-02 06:00:00',1,2,NULL,NULL,NULL,NULL,0,'2026-03-02 06:15:00',NULL,NULL,NULL,'2026-03-02 08:30:00',NULL,NULL,NULL,NULL),
('slower','MV slower',100,'2026-03-02 22:00:00',1,4.5,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
/*!40000 ALTER TABLE `vessel_calls` ENABLE KEYS */;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_general_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'STRICT_TRANS_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_AUTO_CREATE_USER,NO_ENGINE_SUBSTITUTION' */ ;
/*!50003 CREATE*/ /*!50017 */ /*!50003 TRIGGER IF NOT EXISTS watch_call_insert AFTER insert ON vessel_calls FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (NEW.call_id); END 
*/;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_general_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'STRICT_TRANS_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_AUTO_CREATE_USER,NO_ENGINE_SUBSTITUTION' */ ;
/*!50003 CREATE*/ /*!50017 */ /*!50003 TRIGGER IF NOT EXISTS watch_call_update AFTER update ON vessel_calls FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (NEW.call_id); END 
*/;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_general_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'STRICT_TRANS_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_AUTO_CREATE_USER,NO_ENGINE_SUBSTITUTION' */ ;
/*!50003 CREATE*/ /*!50017 */ /*!50003 TRIGGER IF NOT EXISTS watch_vessel_calls_delete AFTER delete ON vessel_calls FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END 
*/;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
DROP TABLE IF EXISTS `watched_calls`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `watched_calls` (
  `watch_id` bigint(20) NOT NULL AUTO_INCREMENT,
  `call_id` varchar(190) NOT NULL,
  PRIMARY KEY (`watch_id`)
) ENGINE=InnoDB AUTO_INCREMENT=52 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `watched_calls` DISABLE KEYS */;
INSERT INTO `watched_calls` VALUES
(38,'pinned'),
(39,'requested'),
(40,'queued'),
(41,'giant'),
(42,'expected'),
(43,'sailed'),
(44,'overstays'),
(45,'late'),
(47,'slower'),
(48,'released'),
(50,'deep'),
(51,'');
/*!40000 ALTER TABLE `watched_calls` ENABLE KEYS */;
/*!50001 DROP VIEW IF EXISTS `alerts`*/;
/*!50001 SET @saved_cs_client          = @@character_set_client */;
/*!50001 SET @saved_cs_results         = @@character_set_results */;
/*!50001 SET @saved_col_connection     = @@collation_connection */;
/*!50001 SET character_set_client      = utf8mb4 */;
/*!50001 SET character_set_results     = utf8mb4 */;
/*!50001 SET collation_connection      = utf8mb4_general_ci */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013  SQL SECURITY DEFINER */
/*!50001 VIEW `alerts` AS select `alert_log`.`alert_id` AS `alert_id`,`alert_log`.`raised_at` AS `raised_at`,`alert_log`.`kind` AS `kind`,`alert_log`.`call_id` AS `call_id`,`alert_log`.`message` AS `message` from `alert_log` where `alert_log`.`is_open` = 1 */;
/*!50001 SET character_set_client      = @saved_cs_client */;
/*!50001 SET character_set_results     = @saved_cs_results */;
/*!50001 SET collation_connection      = @saved_col_connection */;
/*!50001 DROP VIEW IF EXISTS `carry_over`*/;
/*!50001 SET @saved_cs_client          = @@character_set_client */;
/*!50001 SET @saved_cs_results         = @@character_set_results */;
/*!50001 SET @saved_col_connection     = @@collation_connection */;
/*!50001 SET character_set_client      = utf8mb4 */;
/*!50001 SET character_set_results     = utf8mb4 */;
/*!50001 SET collation_connection      = utf8mb4_general_ci */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013  SQL SECURITY DEFINER */
/*!50001 VIEW `carry_over` AS select `run_carry_over`.`call_id` AS `call_id`,`run_carry_over`.`vessel_name` AS `vessel_name`,`run_carry_over`.`state` AS `state`,`run_carry_over`.`quay` AS `quay`,`run_carry_over`.`from_m` AS `from_m`,`run_carry_over`.`to_m` AS `to_m`,`run_carry_over`.`remaining_hours` AS `remaining_hours`,`run_carry_over`.`run_id` AS `run_id` from `run_carry_over` where `run_carry_over`.`run_id` = (select `runs`.`run_id` from `runs` where `runs`.`status` = 'committed' order by `runs`.`run_id` desc limit 1) */;
/*!50001 SET character_set_client      = @saved_cs_client */;
/*!50001 SET character_set_results     = @saved_cs_results */;
/*!50001 SET collation_connection      = @saved_col_connection */;
/*!50001 DROP VIEW IF EXISTS `commitment_history`*/;
/*!50001 SET @saved_cs_client          = @@character_set_client */;
/*!50001 SET @saved_cs_results         = @@character_set_results */;
/*!50001 SET @saved_col_connection     = @@collation_connection */;
/*!50001 SET character_set_client      = utf8mb4 */;
/*!50001 SET character_set_results     = utf8mb4 */;
/*!50001 SET collation_connection      = utf8mb4_general_ci */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013  SQL SECURITY DEFINER */
/*!50001 VIEW `commitment_history` AS select `s`.`commitment_id` AS `commitment_id`,`s`.`call_id` AS `call_id`,`s`.`vessel_name` AS `vessel_name`,`s`.`quay` AS `quay`,`s`.`from_m` AS `from_m`,`s`.`to_m` AS `to_m`,`s`.`berth_at` AS `berth_at`,`s`.`depart_at` AS `depart_at`,`s`.`berth_at_local` AS `berth_at_local`,`s`.`depart_at_local` AS `depart_at_local`,`s`.`basis` AS `basis`,`s`.`run_id` AS `run_id`,`made`.`planned_at` AS `committed_at`,`s`.`released_run_id` AS `released_run_id`,`ended`.`planned_at` AS `released_at`,`s`.`release_kind` AS `release_kind`,`s`.`release_reason` AS `release_reason` from ((`commitments` `s` join `runs` `made` on(`made`.`run_id` = `s`.`run_id`)) left join `runs` `ended` on(`ended`.`run_id` = `s`.`released_run_id`)) */;
/*!50001 SET character_set_client      = @saved_cs_client */;
/*!50001 SET character_set_results     = @saved_cs_results */;
/*!50001 SET collation_connection      = @saved_col_connection */;
/*!50001 DROP VIEW IF EXISTS `committed_plan`*/;
/*!50001 SET @saved_cs_client          = @@character_set_client */;
/*!50001 SET @saved_cs_results         = @@character_set_results */;
/*!50001 SET @saved_col_connection     = @@collation_connection */;
/*!50001 SET character_set_client      = utf8mb4 */;
/*!50001 SET character_set_results     = utf8mb4 */;
/*!50001 SET collation_connection      = utf8mb4_general_ci */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013  SQL SECURITY DEFINER */
/*!50001 VIEW `committed_plan` AS select `s`.`call_id` AS `call_id`,coalesce(`c`.`vessel_name`,`s`.`vessel_name`) AS `vessel_name`,`s`.`quay` AS `quay`,`s`.`from_m` AS `from_m`,`s`.`to_m` AS `to_m`,`s`.`berth_at` AS `berth_at`,`s`.`depart_at` AS `depart_at`,`s`.`berth_at_local` AS `berth_at_local`,`s`.`depart_at_local` AS `depart_at_local`,greatest(0.0,coalesce(timestampdiff(SECOND,`c`.`eta`,`s`.`berth_at`) / 3600e0,timestampdiff(SECOND,`s`.`eta`,`s`.`berth_at`) / 3600e0)) AS `wait_hours`,`s`.`run_id` AS `run_id`,`s`.`basis` AS `basis` from (`commitments` `s` left join `vessel_calls` `c` on(`c`.`call_id` = `s`.`call_id`)) where `s`.`standing` = 1 */;
/*!50001 SET character_set_client      = @saved_cs_client */;
/*!50001 SET character_set_results     = @saved_cs_results */;
/*!50001 SET collation_connection      = @saved_col_connection */;
/*!50001 DROP VIEW IF EXISTS `monthly_figures`*/;
/*!50001 SET @saved_cs_client          = @@character_set_client */;
/*!50001 SET @saved_cs_results         = @@character_set_results */;
/*!50001 SET @saved_col_connection     = @@collation_connection */;
/*!50001 SET character_set_client      = utf8mb4 */;
/*!50001 SET character_set_results     = utf8mb4 */;
/*!50001 SET collation_connection      = utf8mb4_general_ci */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013  SQL SECURITY DEFINER */
/*!50001 VIEW `monthly_figures` AS select `stays`.`month` AS `month`,count(0) AS `calls`,avg(`stays`.`wait_hours`) AS `mean_wait_hours`,min(case when 100 * `stays`.`place` >= 95 * `stays`.`places` then `stays`.`wait_hours` end) AS `p95_wait_hours`,max(`stays`.`wait_hours`) AS `max_wait_hours`,sum(`stays`.`weight` * (`stays`.`wait_hours` + `stays`.`stay_hours`)) AS `weighted_cost`,sum(`stays`.`hull_m` * `stays`.`stay_hours`) / (24 * max(`stays`.`days`) * (select sum(`quays`.`length_m`) from `quays`)) AS `quay_use`,sum(`stays`.`changes`) AS `changed_commitments` from (select left(cast(`s`.`berth_at_local` as char charset utf8mb4),7) AS `month`,`p`.`wait_hours` AS `wait_hours`,`s`.`weight` AS `weight`,`s`.`to_m` - `s`.`from_m` AS `hull_m`,timestampdiff(SECOND,`s`.`berth_at`,`s`.`depart_at`) / 3600e0 AS `stay_hours`,dayofmonth(last_day(`s`.`berth_at_local`)) AS `days`,row_number() over ( partition by left(cast(`s`.`berth_at_local` as char charset utf8mb4),7) order by `p`.`wait_hours`) AS `place`,count(0) over ( partition by left(cast(`s`.`berth_at_local` as char charset utf8mb4),7)) AS `places`,(select count(0) from `commitments` `old` where `old`.`call_id` = `s`.`call_id` and `old`.`release_kind` in ('broken','operator')) AS `changes` from (`committed_plan` `p` join `commitments` `s` on(`s`.`call_id` = `p`.`call_id` and `s`.`standing` = 1))) `stays` group by `stays`.`month` */;
/*!50001 SET character_set_client      = @saved_cs_client */;
/*!50001 SET character_set_results     = @saved_cs_results */;
/*!50001 SET collation_connection      = @saved_col_connection */;
/*!50001 DROP VIEW IF EXISTS `run_history`*/;
/*!50001 SET @saved_cs_client          = @@character_set_client */;
/*!50001 SET @saved_cs_results         = @@character_set_results */;
/*!50001 SET @saved_col_connection     = @@collation_connection */;
/*!50001 SET character_set_client      = utf8mb4 */;
/*!50001 SET character_set_results     = utf8mb4 */;
/*!50001 SET collation_connection      = utf8mb4_general_ci */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013  SQL SECURITY DEFINER */
/*!50001 VIEW `run_history` AS select `runs`.`run_id` AS `run_id`,`runs`.`planning_day` AS `planning_day`,`runs`.`status` AS `status`,`runs`.`objective` AS `objective`,`runs`.`lower_bound` AS `lower_bound`,`runs`.`gap` AS `gap`,`runs`.`seconds` AS `seconds`,`runs`.`revision` AS `revision`,`runs`.`method` AS `method`,`runs`.`quality` AS `quality`,`runs`.`planned_at` AS `planned_at`,`runs`.`day_starts_at` AS `day_starts_at`,`runs`.`day_ends_at` AS `day_ends_at`,`runs`.`horizon_starts_at` AS `horizon_starts_at`,`runs`.`horizon_ends_at` AS `horizon_ends_at`,`runs`.`error` AS `error` from `runs` */;
/*!50001 SET character_set_client      = @saved_cs_client */;
/*!50001 SET character_set_results     = @saved_cs_results */;
/*!50001 SET collation_connection      = @saved_col_connection */;
/*!50001 DROP VIEW IF EXISTS `tentative_plan`*/;
/*!50001 SET @saved_cs_client          = @@character_set_client */;
/*!50001 SET @saved_cs_results         = @@character_set_results */;
/*!50001 SET @saved_col_connection     = @@collation_connection */;
/*!50001 SET character_set_client      = utf8mb4 */;
/*!50001 SET character_set_results     = utf8mb4 */;
/*!50001 SET collation_connection      = utf8mb4_general_ci */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013  SQL SECURITY DEFINER */
/*!50001 VIEW `tentative_plan` AS select `s`.`call_id` AS `call_id`,coalesce(`c`.`vessel_name`,`s`.`vessel_name`) AS `vessel_name`,`s`.`quay` AS `quay`,`s`.`from_m` AS `from_m`,`s`.`to_m` AS `to_m`,`s`.`berth_at` AS `berth_at`,`s`.`depart_at` AS `depart_at`,`s`.`berth_at_local` AS `berth_at_local`,`s`.`depart_at_local` AS `depart_at_local`,greatest(0.0,coalesce(timestampdiff(SECOND,`c`.`eta`,`s`.`berth_at`) / 3600e0,timestampdiff(SECOND,`s`.`eta`,`s`.`berth_at`) / 3600e0)) AS `wait_hours`,`s`.`run_id` AS `run_id`,`s`.`basis` AS `basis` from (`run_tentative` `s` left join `vessel_calls` `c` on(`c`.`call_id` = `s`.`call_id`)) where `s`.`run_id` = (select `runs`.`run_id` from `runs` where `runs`.`status` = 'committed' order by `runs`.`run_id` desc limit 1) */;
/*!50001 SET character_set_client      = @saved_cs_client */;
/*!50001 SET character_set_results     = @saved_cs_results */;
/*!50001 SET collation_connection      = @saved_col_connection */;
/*!50001 DROP VIEW IF EXISTS `unplanned_calls`*/;
/*!50001 SET @saved_cs_client          = @@character_set_client */;
/*!50001 SET @saved_cs_results         = @@character_set_results */;
/*!50001 SET @saved_col_connection     = @@collation_connection */;
/*!50001 SET character_set_client      = utf8mb4 */;
/*!50001 SET character_set_results     = utf8mb4 */;
/*!50001 SET collation_connection      = utf8mb4_general_ci */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013  SQL SECURITY DEFINER */
/*!50001 VIEW `unplanned_calls` AS select `run_unplanned`.`call_id` AS `call_id`,`run_unplanned`.`vessel_name` AS `vessel_name`,`run_unplanned`.`reason` AS `reason`,`run_unplanned`.`run_id` AS `run_id` from `run_unplanned` where `run_unplanned`.`run_id` = (select `runs`.`run_id` from `runs` where `runs`.`status` = 'committed' order by `runs`.`run_id` desc limit 1) */;
/*!50001 SET character_set_client      = @saved_cs_client */;
/*!50001 SET character_set_results     = @saved_cs_results */;
/*!50001 SET collation_connection      = @saved_col_connection */;
/*!40103 SET TIME_ZONE=@OLD_TIME_ZONE */;
/*!40101 SET SQL_MODE=@OLD_SQL_MODE */;
/*!40014 SET FOREIGN_KEY_CHECKS=@OLD_FOREIGN_KEY_CHECKS */;
/*!40014 SET UNIQUE_CHECKS=@OLD_UNIQUE_CHECKS */;
/*!40101 SET CHARACTER_SET_CLIENT=@OLD_CHARACTER_SET_CLIENT */;
/*!40101 SET CHARACTER_SET_RESULTS=@OLD_CHARACTER_SET_RESULTS */;
/*!40101 SET COLLATION_CONNECTION=@OLD_COLLATION_CONNECTION */;
/*!40111 SET SQL_NOTES=@OLD_SQL_NOTES */;
