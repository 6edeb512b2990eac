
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
) ENGINE=InnoDB AUTO_INCREMENT=5 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `alert_log` DISABLE KEYS */;
INSERT INTO `alert_log` VALUES
(1,'plan','unknown_place','somewhere','somewhere','MV somewhere (somewhere): It is reported alongside, so all of spare is held for it until berthed_from_m says where.','2026-03-02 06:00:00',NULL,1,0),
(2,'plan','unplanned_call','giant','giant','MV giant (giant): No quay suits it. Not bulk: it is 700 m long and the vessel 2000 m. Not main: it is 900 m long and the vessel 2000 m. Not spare: it is 60 m long and the vessel 2000 m. Not 二号: it is 240 m long and the vessel 2000 m.','2026-03-02 06:00:00',NULL,1,0),
(3,'plan','deadline_not_met','released','released','MV released (released): The plan does not meet its latest departure of 2026-03-03 03:00. It lies at main 440-540 m, 2026-03-03 02:00 to 2026-03-03 05:00.','2026-03-02 06:00:00','2026-03-02 09:00:00',NULL,0),
(4,'plan','overstay','overstays','overstays','海丰 O\'Neill (overstays): It is overdue and keeps its place. Report its etd or departed_at.','2026-03-03 06:00:00',NULL,1,0);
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
('0014');
/*!40000 ALTER TABLE `berthplan_version` ENABLE KEYS */;
DROP TABLE IF EXISTS `call_causes`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `call_causes` (
  `call_id` varchar(190) NOT NULL,
  `departed_at` datetime NOT NULL,
  `closures_digest` varchar(16) NOT NULL,
  `wait_hours` double NOT NULL,
  `work_hours` double NOT NULL,
  `not_ready_hours` double NOT NULL,
  `closure_hours` double NOT NULL,
  `tide_hours` double NOT NULL,
  `movement_rule_hours` double NOT NULL,
  `stoppage_hours` double NOT NULL,
  PRIMARY KEY (`call_id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `call_causes` DISABLE KEYS */;
INSERT INTO `call_causes` VALUES
('released','2026-03-03 05:00:00','e8f3cd298f474211',0,3,0,0,0,0,0),
('sailed','2026-03-02 08:30:00','e8f3cd298f474211',0.25,2.25,0,0,0,0,0),
('slower','2026-03-03 02:30:00','e8f3cd298f474211',0,4.5,0,0,0,0,0),
('unloaded','2026-03-02 08:45:00','e8f3cd298f474211',0,2.75,0,0,0,0,0);
/*!40000 ALTER TABLE `call_causes` ENABLE KEYS */;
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
  CONSTRAINT `fk_call_quays_quay` FOREIGN KEY (`quay`) REFERENCES `quays` (`name`) ON UPDATE CASCADE,
  CONSTRAINT `call_quays_handling_hours_is_a_positive_number` CHECK (`handling_hours` > 0 and `handling_hours` < 1e15)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `call_quays` DISABLE KEYS */;
INSERT INTO `call_quays` VALUES
('following','bulk',NULL),
('overstays','二号',30),
('promised','bulk',NULL),
('unloaded','bulk',NULL),
('unloading','bulk',NULL);
/*!40000 ALTER TABLE `call_quays` ENABLE KEYS */;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_general_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'STRICT_ALL_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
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
/*!50003 SET sql_mode              = 'STRICT_ALL_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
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
/*!50003 SET sql_mode              = 'STRICT_ALL_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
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
  `quay` varchar(190) DEFAULT NULL,
  `starts_at` datetime NOT NULL,
  `ends_at` datetime NOT NULL,
  `from_m` double DEFAULT NULL,
  `to_m` double DEFAULT NULL,
  `reason` text DEFAULT NULL,
  `kind` varchar(20) DEFAULT 'closed',
  `unloaders_out` int(11) DEFAULT NULL,
  PRIMARY KEY (`closure_id`),
  KEY `ix_closures_ends_at` (`ends_at`),
  KEY `fk_closures_quay` (`quay`),
  CONSTRAINT `fk_closures_quay` FOREIGN KEY (`quay`) REFERENCES `quays` (`name`) ON DELETE CASCADE ON UPDATE CASCADE,
  CONSTRAINT `closures_to_m_is_past_from_m` CHECK (`to_m` > `from_m`),
  CONSTRAINT `closures_from_m_is_a_number_from_0` CHECK (`from_m` >= 0 and `from_m` < 1e15),
  CONSTRAINT `closures_to_m_is_a_positive_number` CHECK (`to_m` > 0 and `to_m` < 1e15),
  CONSTRAINT `closures_ends_at_is_after_starts_at` CHECK (`ends_at` > `starts_at`),
  CONSTRAINT `closures_kind_is_known` CHECK (`kind` in ('closed','no_movement','no_work')),
  CONSTRAINT `closures_unloaders_out_is_a_positive_number` CHECK (`unloaders_out` > 0 and `unloaders_out` < 1e15)
) ENGINE=InnoDB AUTO_INCREMENT=5 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `closures` DISABLE KEYS */;
INSERT INTO `closures` VALUES
(1,'main','2026-03-04 02:00:00','2026-03-04 10:00:00',NULL,300,'works','closed',NULL),
(2,'二号','2026-03-05 14:00:00','2026-03-06 00:00:00',NULL,NULL,NULL,'closed',NULL),
(3,NULL,'2026-03-06 10:00:00','2026-03-06 14:00:00',NULL,NULL,'fog','no_movement',NULL),
(4,'bulk','2026-03-03 12:00:00','2026-03-03 16:00:00',NULL,NULL,'grab repair','no_work',1);
/*!40000 ALTER TABLE `closures` ENABLE KEYS */;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_general_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'STRICT_ALL_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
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
/*!50003 SET sql_mode              = 'STRICT_ALL_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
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
/*!50003 SET sql_mode              = 'STRICT_ALL_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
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
 NULL AS `release_reason`,
 NULL AS `unloaders`,
 NULL AS `work_ends_at` */;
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
  `unloaders` int(11) DEFAULT NULL,
  `unloaders_lost` int(11) DEFAULT NULL,
  `work_hours` double DEFAULT NULL,
  `work_done` double DEFAULT NULL,
  `work_ends_at` datetime DEFAULT NULL,
  `began_at` datetime DEFAULT NULL,
  `missed_at` datetime DEFAULT NULL,
  `was_delayed` smallint(6) DEFAULT NULL,
  `was_reshared` smallint(6) DEFAULT NULL,
  PRIMARY KEY (`commitment_id`),
  UNIQUE KEY `uq_commitments_call_id` (`call_id`,`standing`),
  KEY `ix_commitments_berth_at` (`berth_at`),
  KEY `ix_commitments_run_id` (`run_id`),
  KEY `ix_commitments_released_run_id` (`released_run_id`),
  KEY `ix_commitments_depart_at` (`depart_at`),
  KEY `ix_commitments_berth_at_local` (`berth_at_local`),
  CONSTRAINT `fk_commitments_released_run_id` FOREIGN KEY (`released_run_id`) REFERENCES `runs` (`run_id`),
  CONSTRAINT `fk_commitments_run_id` FOREIGN KEY (`run_id`) REFERENCES `runs` (`run_id`),
  CONSTRAINT `commitments_stay_is_not_empty` CHECK (`to_m` > `from_m` and `depart_at` > `berth_at`),
  CONSTRAINT `commitments_release_has_reason` CHECK (`standing` is null = (`release_reason` is not null) and `standing` = 1)
) ENGINE=InnoDB AUTO_INCREMENT=23 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `commitments` DISABLE KEYS */;
INSERT INTO `commitments` VALUES
(1,1,'unloaded','MV unloaded','bulk',10,210,'2026-03-02 06:00:00','2026-03-02 08:30:00','2026-03-02 06:00:00','2026-03-02 08:30:00','2026-03-02 06:00:00',1,'planned','','Quay main is ruled out: it is not among the call\'s quays.\nQuay spare is ruled out: it is not among the call\'s quays.\nQuay 二号 is ruled out: it is not among the call\'s quays.\nIt berths on arrival.',NULL,2,'amended','It is reported as departed: bulk 10-210 m, 2026-03-02 06:00 to 2026-03-02 08:45.',2,NULL,2.5,NULL,NULL,NULL,NULL,NULL,NULL),
(2,1,'sailed','MV sailed','main',10,110,'2026-03-02 06:00:00','2026-03-02 08:00:00','2026-03-02 06:00:00','2026-03-02 08:00:00','2026-03-02 06:00:00',1,'planned','','Quay bulk is ruled out: it takes only certain cargoes, and the call names none.\nQuay spare is ruled out: it is 60 m long and the vessel 100 m.\nQuay 二号 is ruled out: it takes only certain cargoes, and the call names none.\nIt berths on arrival.',NULL,2,'amended','It is reported as departed: main 10-110 m, 2026-03-02 06:15 to 2026-03-02 08:30.',1,NULL,2,NULL,NULL,NULL,NULL,NULL,NULL),
(3,1,'overstays','海丰 O\'Neill','二号',10,210,'2026-03-02 08:00:00','2026-03-03 14:00:00','2026-03-02 08:00:00','2026-03-03 14:00:00','2026-03-02 08:00:00',1,'planned','','Quay bulk is ruled out: it is not among the call\'s quays.\nQuay main is ruled out: it is not among the call\'s quays.\nQuay spare is ruled out: it is not among the call\'s quays.\nIt berths on arrival.',NULL,2,'amended','It is reported alongside: 二号 12-212 m, 2026-03-02 08:30 to 2026-03-03 04:00.',NULL,NULL,30,NULL,NULL,NULL,NULL,NULL,NULL),
(4,1,'deep','MV deep','main',10,300,'2026-03-02 09:00:00','2026-03-03 16:23:40','2026-03-02 09:00:00','2026-03-03 16:23:40','2026-03-02 07:00:00',8.5,'planned','','Quay bulk is ruled out: it does not take ore.\nQuay spare is ruled out: it is 60 m long and the vessel 290 m.\nQuay 二号 is ruled out: it is 240 m long and the vessel 290 m.\nIt waits for MV sailed (sailed) to leave at 2026-03-02 08:00.\nIt waits for 2.00 m of tide on the approach.\nThe stock of ore needs work on it to start by 2026-03-09 18:00.',NULL,2,'moved','It clashes with the changeover after MV sailed (sailed), at main 10-110 m, 2026-03-02 06:15 to 2026-03-02 08:30. It keeps its turn, and slides to 2026-03-02 09:30.',3,NULL,31.39427516158818,NULL,NULL,NULL,NULL,1,NULL),
(5,1,'late','MV late','main',320,520,'2026-03-02 10:00:00','2026-03-02 20:00:00','2026-03-02 10:00:00','2026-03-02 20:00:00','2026-03-02 10:00:00',1,'planned','','Quay bulk is ruled out: it takes only certain cargoes, and the call names none.\nQuay spare is ruled out: it is 60 m long and the vessel 200 m.\nQuay 二号 is ruled out: it takes only certain cargoes, and the call names none.\nIt berths on arrival.',NULL,2,'broken','Its ETA slipped to 2026-03-02 21:00, past its berthing time.',1,NULL,10,NULL,NULL,NULL,NULL,NULL,NULL),
(6,1,'cancelled','MV cancelled','main',540,740,'2026-03-02 14:00:00','2026-03-03 00:00:00','2026-03-02 14:00:00','2026-03-03 00:00:00','2026-03-02 14:00:00',1,'planned','','Quay bulk is ruled out: it takes only certain cargoes, and the call names none.\nQuay spare is ruled out: it is 60 m long and the vessel 200 m.\nQuay 二号 is ruled out: it takes only certain cargoes, and the call names none.\nIt berths on arrival.',NULL,2,'cancelled','The call was cancelled.',1,NULL,10,NULL,NULL,NULL,NULL,NULL,NULL),
(7,1,'unloading','MV unloading','bulk',10,290,'2026-03-02 22:00:00','2026-03-04 18:19:17','2026-03-02 22:00:00','2026-03-04 18:19:17','2026-03-02 22:00:00',1,'planned','','Quay main is ruled out: it is not among the call\'s quays.\nQuay spare is ruled out: it is not among the call\'s quays.\nQuay 二号 is ruled out: it is not among the call\'s quays.\nIt berths on arrival.',NULL,4,'amended','It is reported alongside: bulk 10-290 m, 2026-03-02 22:00 to 2026-03-04 18:56.',3,NULL,44.3213296398892,NULL,NULL,NULL,NULL,NULL,NULL),
(8,1,'slower','MV slower','main',320,420,'2026-03-02 22:00:00','2026-03-03 02:00:00','2026-03-02 22:00:00','2026-03-03 02:00:00','2026-03-02 22:00:00',1,'planned','','Quay bulk is ruled out: it takes only certain cargoes, and the call names none.\nQuay spare is ruled out: it is 60 m long and the vessel 100 m.\nQuay 二号 is ruled out: it takes only certain cargoes, and the call names none.\nIt berths on arrival.',NULL,2,'amended','Its handling time or ETD changed. It now leaves at 2026-03-03 02:30.',1,NULL,4,NULL,NULL,NULL,NULL,NULL,NULL),
(9,1,'released','MV released','main',440,540,'2026-03-03 02:00:00','2026-03-03 05:00:00','2026-03-03 02:00:00','2026-03-03 05:00:00','2026-03-03 02:00:00',1,'planned','None|None|None|2026-03-03 03:00:00+00:00','Quay bulk is ruled out: it takes only certain cargoes, and the call names none.\nQuay spare is ruled out: it is 60 m long and the vessel 100 m.\nQuay 二号 is ruled out: it takes only certain cargoes, and the call names none.\nNo plan was found that meets its latest departure of 2026-03-03 03:00.\nIt berths on arrival.',NULL,2,'operator','Released by an operator: pilot unavailable',1,NULL,3,NULL,NULL,NULL,NULL,NULL,NULL),
(10,2,'unloaded','MV unloaded','bulk',10,210,'2026-03-02 06:00:00','2026-03-02 08:45:00','2026-03-02 06:00:00','2026-03-02 08:45:00','2026-03-02 06:00:00',1,'reported','','It lies where and when it was reported.',1,NULL,NULL,NULL,2,NULL,2.5,NULL,NULL,NULL,NULL,NULL,NULL),
(11,2,'sailed','MV sailed','main',10,110,'2026-03-02 06:15:00','2026-03-02 08:30:00','2026-03-02 06:15:00','2026-03-02 08:30:00','2026-03-02 06:00:00',1,'reported','','It lies where and when it was reported.',1,NULL,NULL,NULL,1,NULL,2,NULL,NULL,NULL,NULL,NULL,NULL),
(12,2,'overstays','海丰 O\'Neill','二号',12,212,'2026-03-02 08:30:00','2026-03-03 04:00:00','2026-03-02 08:30:00','2026-03-03 04:00:00','2026-03-02 08:00:00',1,'reported','','It lies where and when it was reported.',NULL,3,'amended','It has overstayed, and keeps its place until 2026-03-03 10:00.',NULL,NULL,30,NULL,NULL,NULL,NULL,NULL,NULL),
(13,2,'deep','MV deep','main',10,300,'2026-03-02 09:30:00','2026-03-03 16:53:40','2026-03-02 09:30:00','2026-03-03 16:53:40','2026-03-02 07:00:00',8.5,'planned','','It clashes with the changeover after MV sailed (sailed), at main 10-110 m, 2026-03-02 06:15 to 2026-03-02 08:30.',NULL,4,'amended','It is reported alongside: main 10-300 m, 2026-03-02 10:00 to 2026-03-03 23:00.',3,NULL,31.39427516158818,NULL,NULL,NULL,NULL,NULL,NULL),
(14,2,'slower','MV slower','main',320,420,'2026-03-02 22:00:00','2026-03-03 02:30:00','2026-03-02 22:00:00','2026-03-03 02:30:00','2026-03-02 22:00:00',1,'planned','','Quay bulk is ruled out: it takes only certain cargoes, and the call names none.\nQuay spare is ruled out: it is 60 m long and the vessel 100 m.\nQuay 二号 is ruled out: it takes only certain cargoes, and the call names none.\nIt berths on arrival.',1,NULL,NULL,NULL,1,NULL,4.5,NULL,NULL,NULL,NULL,NULL,NULL),
(15,2,'late','MV late','main',440,640,'2026-03-02 21:00:00','2026-03-03 07:00:00','2026-03-02 21:00:00','2026-03-03 07:00:00','2026-03-02 21:00:00',1,'planned','','Quay bulk is ruled out: it takes only certain cargoes, and the call names none.\nQuay spare is ruled out: it is 60 m long and the vessel 200 m.\nQuay 二号 is ruled out: it takes only certain cargoes, and the call names none.\nIt berths on arrival.',1,NULL,NULL,NULL,1,NULL,10,NULL,NULL,NULL,NULL,NULL,NULL),
(16,2,'released','MV released','main',660,760,'2026-03-03 02:00:00','2026-03-03 05:00:00','2026-03-03 02:00:00','2026-03-03 05:00:00','2026-03-03 02:00:00',1,'planned','','Quay bulk is ruled out: it takes only certain cargoes, and the call names none.\nQuay spare is ruled out: it is 60 m long and the vessel 100 m.\nQuay 二号 is ruled out: it takes only certain cargoes, and the call names none.\nIt berths on arrival.',1,NULL,NULL,NULL,1,NULL,3,NULL,NULL,NULL,NULL,NULL,NULL),
(17,3,'overstays','海丰 O\'Neill','二号',12,212,'2026-03-02 08:30:00','2026-03-03 10:00:00','2026-03-02 08:30:00','2026-03-03 10:00:00','2026-03-02 08:00:00',1,'overstay','','It lies where and when it was reported.',1,NULL,NULL,NULL,NULL,NULL,30,NULL,NULL,NULL,NULL,NULL,NULL),
(18,3,'pinned','MV pinned','main',650,850,'2026-03-03 14:00:00','2026-03-04 00:00:00','2026-03-03 14:00:00','2026-03-04 00:00:00','2026-03-03 12:00:00',1,'planned','main|650.0|2026-03-03 14:00:00+00:00|None','Quay bulk is ruled out: the call is pinned to main.\nQuay spare is ruled out: the call is pinned to main.\nQuay 二号 is ruled out: the call is pinned to main.\nIt berths at its pinned time.',1,NULL,NULL,NULL,1,NULL,10,NULL,NULL,NULL,NULL,NULL,NULL),
(19,3,'requested','MV requested','main',320,440,'2026-03-03 15:00:00','2026-03-03 21:00:00','2026-03-03 15:00:00','2026-03-03 21:00:00','2026-03-03 15:00:00',1,'planned','None|None|None|2026-03-04 18:00:00+00:00','Quay bulk is ruled out: it takes only certain cargoes, and the call names none.\nQuay spare is ruled out: it is 60 m long and the vessel 120 m.\nQuay 二号 is ruled out: it takes only certain cargoes, and the call names none.\nIt berths on arrival.',1,NULL,NULL,NULL,1,NULL,6,NULL,NULL,NULL,NULL,NULL,NULL),
(20,3,'promised','MV promised','bulk',310,510,'2026-03-03 22:00:00','2026-03-04 07:00:00','2026-03-03 22:00:00','2026-03-04 07:00:00','2026-03-03 22:00:00',1,'planned','','Quay main is ruled out: it is not among the call\'s quays.\nQuay spare is ruled out: it is not among the call\'s quays.\nQuay 二号 is ruled out: it is not among the call\'s quays.\nIt berths on arrival.',1,NULL,NULL,NULL,1,NULL,9,NULL,NULL,NULL,NULL,NULL,NULL),
(21,4,'deep','MV deep','main',10,300,'2026-03-02 10:00:00','2026-03-03 23:00:00','2026-03-02 10:00:00','2026-03-03 23:00:00','2026-03-02 07:00:00',8.5,'reported','','It lies where and when it was reported.',1,NULL,NULL,NULL,3,NULL,31.39427516158818,NULL,NULL,NULL,NULL,NULL,NULL),
(22,4,'unloading','MV unloading','bulk',10,290,'2026-03-02 22:00:00','2026-03-04 18:56:04','2026-03-02 22:00:00','2026-03-04 18:56:04','2026-03-02 21:00:00',1,'reported','','It lies where and when it was reported.',1,NULL,NULL,NULL,3,NULL,44.3213296398892,NULL,NULL,NULL,NULL,NULL,NULL);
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
 NULL AS `basis`,
 NULL AS `unloaders`,
 NULL AS `work_ends_at` */;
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
DROP TABLE IF EXISTS `demurrage`;
/*!50001 DROP VIEW IF EXISTS `demurrage`*/;
SET @saved_cs_client     = @@character_set_client;
SET character_set_client = utf8mb4;
/*!50001 CREATE VIEW `demurrage` AS SELECT
 NULL AS `call_id`,
 NULL AS `vessel_name`,
 NULL AS `laytime_ends_at`,
 NULL AS `work_ends_at`,
 NULL AS `amount` */;
SET character_set_client = @saved_cs_client;
DROP TABLE IF EXISTS `edit_counter`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `edit_counter` (
  `counter_id` int(11) NOT NULL,
  `last_edit_id` int(11) NOT NULL,
  PRIMARY KEY (`counter_id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `edit_counter` DISABLE KEYS */;
INSERT INTO `edit_counter` VALUES
(1,1);
/*!40000 ALTER TABLE `edit_counter` ENABLE KEYS */;
DROP TABLE IF EXISTS `edit_log`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `edit_log` (
  `entry_id` int(11) NOT NULL AUTO_INCREMENT,
  `edit_id` int(11) NOT NULL,
  `edited_at` datetime NOT NULL,
  `user_name` varchar(190) NOT NULL,
  `table_name` varchar(20) NOT NULL,
  `row_key` text NOT NULL,
  `call_id` text DEFAULT NULL,
  `field` varchar(190) NOT NULL,
  `old_value` longtext DEFAULT NULL,
  `new_value` longtext DEFAULT NULL,
  `undoes` int(11) DEFAULT NULL,
  PRIMARY KEY (`entry_id`),
  KEY `ix_edit_log_edit_id` (`edit_id`),
  KEY `ix_edit_log_edited_at` (`edited_at`),
  KEY `ix_edit_log_undoes` (`undoes`)
) ENGINE=InnoDB AUTO_INCREMENT=3 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `edit_log` DISABLE KEYS */;
INSERT INTO `edit_log` VALUES
(1,1,'2026-12-21 03:25:15','root','vessel_calls','deep','deep','demurrage_per_day',NULL,'24000',NULL),
(2,1,'2026-12-21 03:25:15','root','vessel_calls','deep','deep','laytime_hours',NULL,'30',NULL);
/*!40000 ALTER TABLE `edit_log` ENABLE KEYS */;
DROP TABLE IF EXISTS `edit_marks`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `edit_marks` (
  `edit_id` int(11) NOT NULL,
  `call_id` varchar(190) NOT NULL,
  `field` varchar(20) NOT NULL,
  `origin` varchar(20) DEFAULT NULL,
  `value` text DEFAULT NULL,
  `marked_at` datetime DEFAULT NULL,
  PRIMARY KEY (`edit_id`,`call_id`,`field`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `edit_marks` DISABLE KEYS */;
INSERT INTO `edit_marks` VALUES
(1,'somewhere','berthed_at','status','2026-03-02 06:00:00','2026-03-02 06:00:00');
/*!40000 ALTER TABLE `edit_marks` ENABLE KEYS */;
DROP TABLE IF EXISTS `edits`;
/*!50001 DROP VIEW IF EXISTS `edits`*/;
SET @saved_cs_client     = @@character_set_client;
SET character_set_client = utf8mb4;
/*!50001 CREATE VIEW `edits` AS SELECT
 NULL AS `edited_at`,
 NULL AS `user_name`,
 NULL AS `call_id`,
 NULL AS `field`,
 NULL AS `old_value`,
 NULL AS `new_value`,
 NULL AS `table_name`,
 NULL AS `row_key`,
 NULL AS `edit_id`,
 NULL AS `undoes` */;
SET character_set_client = @saved_cs_client;
DROP TABLE IF EXISTS `import_mappings`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `import_mappings` (
  `name` varchar(190) NOT NULL,
  `kind` varchar(20) NOT NULL,
  `headings` text NOT NULL,
  `sheets` text NOT NULL,
  `options` text NOT NULL,
  `saved_at` datetime NOT NULL,
  PRIMARY KEY (`name`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `import_mappings` DISABLE KEYS */;
INSERT INTO `import_mappings` VALUES
('Agent','calls','[\"선명\", \"ETA\"]','[]','{\"columns\": {\"선명\": \"vessel_name\"}}','2026-03-02 06:00:00');
/*!40000 ALTER TABLE `import_mappings` ENABLE KEYS */;
DROP TABLE IF EXISTS `import_marks`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `import_marks` (
  `call_id` varchar(190) NOT NULL,
  `field` varchar(20) NOT NULL,
  `origin` varchar(20) NOT NULL,
  `value` text NOT NULL,
  `marked_at` datetime NOT NULL,
  PRIMARY KEY (`call_id`,`field`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `import_marks` DISABLE KEYS */;
INSERT INTO `import_marks` VALUES
('somewhere','berthed_at','status','2026-03-02 06:00:00','2026-03-02 06:00:00');
/*!40000 ALTER TABLE `import_marks` ENABLE KEYS */;
DROP TABLE IF EXISTS `imported_contents`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `imported_contents` (
  `digest` varchar(64) NOT NULL,
  `file_name` text NOT NULL,
  `kind` varchar(20) NOT NULL,
  `is_whole_list` tinyint(1) NOT NULL,
  `imported_at` datetime NOT NULL,
  `modified_at` datetime DEFAULT NULL,
  PRIMARY KEY (`digest`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `imported_contents` DISABLE KEYS */;
INSERT INTO `imported_contents` VALUES
('0000000000000000000000000000000000000000000000000000000000000000','lineup.csv','calls',1,'2026-03-02 06:00:00','2026-03-02 06:00:00');
/*!40000 ALTER TABLE `imported_contents` ENABLE KEYS */;
DROP TABLE IF EXISTS `imported_files`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `imported_files` (
  `name_digest` varchar(64) NOT NULL,
  `file_name` text NOT NULL,
  `content_digest` varchar(64) NOT NULL,
  `tried_at` datetime NOT NULL,
  `is_stored` tinyint(1) NOT NULL,
  `outcome` text NOT NULL,
  PRIMARY KEY (`name_digest`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `imported_files` DISABLE KEYS */;
INSERT INTO `imported_files` VALUES
('0000000000000000000000000000000000000000000000000000000000000000','lineup.csv','0000000000000000000000000000000000000000000000000000000000000000','2026-03-02 06:00:00',1,'1 added');
/*!40000 ALTER TABLE `imported_files` ENABLE KEYS */;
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
 NULL AS `changed_commitments`,
 NULL AS `demurrage`,
 NULL AS `despatch` */;
SET character_set_client = @saved_cs_client;
DROP TABLE IF EXISTS `movement_rules`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `movement_rules` (
  `name` varchar(190) NOT NULL,
  `applies_to` varchar(20) DEFAULT 'both',
  `quay` varchar(190) DEFAULT NULL,
  `min_loa_m` double DEFAULT NULL,
  `min_draft_m` double DEFAULT NULL,
  `from_time` varchar(20) DEFAULT NULL,
  `to_time` varchar(20) DEFAULT NULL,
  `spacing_minutes` double DEFAULT NULL,
  PRIMARY KEY (`name`),
  KEY `fk_movement_rules_quay` (`quay`),
  CONSTRAINT `fk_movement_rules_quay` FOREIGN KEY (`quay`) REFERENCES `quays` (`name`) ON DELETE CASCADE ON UPDATE CASCADE,
  CONSTRAINT `movement_rules_applies_to_is_known` CHECK (`applies_to` in ('berthing','sailing','both')),
  CONSTRAINT `movement_rules_min_loa_m_is_a_number_from_0` CHECK (`min_loa_m` >= 0 and `min_loa_m` < 1e15),
  CONSTRAINT `movement_rules_min_draft_m_is_a_number_from_0` CHECK (`min_draft_m` >= 0 and `min_draft_m` < 1e15),
  CONSTRAINT `movement_rules_spacing_minutes_is_a_number_from_0` CHECK (`spacing_minutes` >= 0 and `spacing_minutes` < 1e15)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `movement_rules` DISABLE KEYS */;
INSERT INTO `movement_rules` VALUES
('day','both',NULL,800,NULL,'06:00','18:00',NULL);
/*!40000 ALTER TABLE `movement_rules` ENABLE KEYS */;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_general_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'STRICT_ALL_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
/*!50003 CREATE*/ /*!50017 */ /*!50003 TRIGGER watch_movement_rules_insert AFTER insert ON movement_rules FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END 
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
/*!50003 SET sql_mode              = 'STRICT_ALL_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
/*!50003 CREATE*/ /*!50017 */ /*!50003 TRIGGER watch_movement_rules_update AFTER update ON movement_rules FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END 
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
/*!50003 SET sql_mode              = 'STRICT_ALL_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
/*!50003 CREATE*/ /*!50017 */ /*!50003 TRIGGER watch_movement_rules_delete AFTER delete ON movement_rules FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END 
*/;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
DROP TABLE IF EXISTS `outlook`;
/*!50001 DROP VIEW IF EXISTS `outlook`*/;
SET @saved_cs_client     = @@character_set_client;
SET character_set_client = utf8mb4;
/*!50001 CREATE VIEW `outlook` AS SELECT
 NULL AS `call_id`,
 NULL AS `vessel_name`,
 NULL AS `quay`,
 NULL AS `berth_at`,
 NULL AS `depart_at`,
 NULL AS `berth_early_at`,
 NULL AS `berth_late_at`,
 NULL AS `demurrage_amount`,
 NULL AS `made_at` */;
SET character_set_client = @saved_cs_client;
DROP TABLE IF EXISTS `outlook_details`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `outlook_details` (
  `details_id` int(11) NOT NULL,
  `details` longtext NOT NULL,
  PRIMARY KEY (`details_id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `outlook_details` DISABLE KEYS */;
INSERT INTO `outlook_details` VALUES
(1,'{\"made_at\":\"2026-03-03T06:30:00Z\",\"ends_at\":\"2026-04-14T06:30:00Z\",\"stays\":[{\"call_id\":\"overstays\",\"vessel_name\":\"海丰 O\'Neill\",\"cargo\":\"coal\",\"quay\":\"二号\",\"from_m\":12.0,\"to_m\":212.0,\"arrival\":\"2026-03-02T08:00:00Z\",\"berth_at\":\"2026-03-02T08:30:00Z\",\"depart_at\":\"2026-03-03T10:00:00Z\",\"berth_early_at\":\"2026-03-02T08:30:00Z\",\"berth_late_at\":\"2026-03-02T08:30:00Z\",\"demurrage_amount\":null,\"is_planned\":true},{\"call_id\":\"deep\",\"vessel_name\":\"MV deep\",\"cargo\":\"ore\",\"quay\":\"main\",\"from_m\":10.0,\"to_m\":300.0,\"arrival\":\"2026-03-02T07:00:00Z\",\"berth_at\":\"2026-03-02T10:00:00Z\",\"depart_at\":\"2026-03-03T23:00:00Z\",\"berth_early_at\":\"2026-03-02T10:00:00Z\",\"berth_late_at\":\"2026-03-02T10:00:00Z\",\"demurrage_amount\":10000.0,\"is_planned\":true},{\"call_id\":\"late\",\"vessel_name\":\"MV late\",\"cargo\":null,\"quay\":\"main\",\"from_m\":440.0,\"to_m\":640.0,\"arrival\":\"2026-03-02T21:00:00Z\",\"berth_at\":\"2026-03-02T21:00:00Z\",\"depart_at\":\"2026-03-03T07:00:00Z\",\"berth_early_at\":\"2026-03-02T21:00:00Z\",\"berth_late_at\":\"2026-03-02T21:00:00Z\",\"demurrage_amount\":null,\"is_planned\":true},{\"call_id\":\"unloading\",\"vessel_name\":\"MV unloading\",\"cargo\":\"pellets\",\"quay\":\"bulk\",\"from_m\":10.0,\"to_m\":290.0,\"arrival\":\"2026-03-02T21:00:00Z\",\"berth_at\":\"2026-03-02T22:00:00Z\",\"depart_at\":\"2026-03-04T18:56:04Z\",\"berth_early_at\":\"2026-03-02T22:00:00Z\",\"berth_late_at\":\"2026-03-02T22:00:00Z\",\"demurrage_amount\":null,\"is_planned\":true},{\"call_id\":\"pinned\",\"vessel_name\":\"MV pinned\",\"cargo\":null,\"quay\":\"main\",\"from_m\":650.0,\"to_m\":850.0,\"arrival\":\"2026-03-03T12:00:00Z\",\"berth_at\":\"2026-03-03T14:00:00Z\",\"depart_at\":\"2026-03-04T00:00:00Z\",\"berth_early_at\":\"2026-03-03T14:00:00Z\",\"berth_late_at\":\"2026-03-04T07:00:00Z\",\"demurrage_amount\":null,\"is_planned\":true},{\"call_id\":\"requested\",\"vessel_name\":\"MV requested\",\"cargo\":null,\"quay\":\"main\",\"from_m\":320.0,\"to_m\":440.0,\"arrival\":\"2026-03-03T15:00:00Z\",\"berth_at\":\"2026-03-03T15:00:00Z\",\"depart_at\":\"2026-03-03T21:00:00Z\",\"berth_early_at\":\"2026-03-03T15:00:00Z\",\"berth_late_at\":\"2026-03-04T11:00:00Z\",\"demurrage_amount\":null,\"is_planned\":true},{\"call_id\":\"promised\",\"vessel_name\":\"MV promised\",\"cargo\":\"pellets\",\"quay\":\"bulk\",\"from_m\":310.0,\"to_m\":510.0,\"arrival\":\"2026-03-03T22:00:00Z\",\"berth_at\":\"2026-03-03T22:00:00Z\",\"depart_at\":\"2026-03-04T07:00:00Z\",\"berth_early_at\":\"2026-03-03T22:00:00Z\",\"berth_late_at\":\"2026-03-04T20:00:00Z\",\"demurrage_amount\":null,\"is_planned\":true},{\"call_id\":\"queued\",\"vessel_name\":\"MV queued\",\"cargo\":null,\"quay\":\"main\",\"from_m\":10.0,\"to_m\":710.0,\"arrival\":\"2026-03-04T00:00:00Z\",\"berth_at\":\"2026-03-04T10:00:00Z\",\"depart_at\":\"2026-03-05T06:00:00Z\",\"berth_early_at\":\"2026-03-04T10:00:00Z\",\"berth_late_at\":\"2026-03-05T10:00:00Z\",\"demurrage_amount\":null,\"is_planned\":true},{\"call_id\":\"following\",\"vessel_name\":\"MV following\",\"cargo\":\"pellets\",\"quay\":\"bulk\",\"from_m\":10.0,\"to_m\":210.0,\"arrival\":\"2026-03-04T18:00:00Z\",\"berth_at\":\"2026-03-04T20:00:00Z\",\"depart_at\":\"2026-03-05T16:00:00Z\",\"berth_early_at\":\"2026-03-04T16:00:00Z\",\"berth_late_at\":\"2026-03-05T23:00:00Z\",\"demurrage_amount\":null,\"is_planned\":true},{\"call_id\":\"expected\",\"vessel_name\":\"MV expected\",\"cargo\":null,\"quay\":\"main\",\"from_m\":10.0,\"to_m\":210.0,\"arrival\":\"2026-03-05T04:00:00Z\",\"berth_at\":\"2026-03-05T07:00:00Z\",\"depart_at\":\"2026-03-05T17:00:00Z\",\"berth_early_at\":\"2026-03-04T21:00:00Z\",\"berth_late_at\":\"2026-03-06T17:00:00Z\",\"demurrage_amount\":null,\"is_planned\":true}],\"no_place\":[{\"call_id\":\"somewhere\",\"vessel_name\":\"MV somewhere\",\"reason\":\"It is reported alongside, so all of spare is held for it until berthed_from_m says where.\"},{\"call_id\":\"giant\",\"vessel_name\":\"MV giant\",\"reason\":\"No quay suits it. Not bulk: it is 700 m long and the vessel 2000 m. Not main: it is 900 m long and the vessel 2000 m. Not spare: it is 60 m long and the vessel 2000 m. Not 二号: it is 240 m long and the vessel 2000 m.\"}],\"times\":[\"2026-03-03T07:00:00Z\",\"2026-03-03T11:00:00Z\",\"2026-03-03T15:00:00Z\",\"2026-03-03T19:00:00Z\",\"2026-03-03T23:00:00Z\",\"2026-03-04T03:00:00Z\",\"2026-03-04T07:00:00Z\",\"2026-03-04T11:00:00Z\",\"2026-03-04T15:00:00Z\",\"2026-03-04T19:00:00Z\",\"2026-03-04T23:00:00Z\",\"2026-03-05T03:00:00Z\",\"2026-03-05T07:00:00Z\",\"2026-03-05T11:00:00Z\",\"2026-03-05T15:00:00Z\",\"2026-03-05T19:00:00Z\",\"2026-03-05T23:00:00Z\",\"2026-03-06T03:00:00Z\",\"2026-03-06T07:00:00Z\",\"2026-03-06T11:00:00Z\",\"2026-03-06T15:00:00Z\",\"2026-03-06T19:00:00Z\",\"2026-03-06T23:00:00Z\",\"2026-03-07T03:00:00Z\",\"2026-03-07T07:00:00Z\",\"2026-03-07T11:00:00Z\",\"2026-03-07T15:00:00Z\",\"2026-03-07T19:00:00Z\",\"2026-03-07T23:00:00Z\",\"2026-03-08T03:00:00Z\",\"2026-03-08T07:00:00Z\",\"2026-03-08T11:00:00Z\",\"2026-03-08T15:00:00Z\",\"2026-03-08T19:00:00Z\",\"2026-03-08T23:00:00Z\",\"2026-03-09T03:00:00Z\",\"2026-03-09T07:00:00Z\",\"2026-03-09T11:00:00Z\",\"2026-03-09T15:00:00Z\",\"2026-03-09T19:00:00Z\",\"2026-03-09T23:00:00Z\",\"2026-03-10T03:00:00Z\"],\"queue\":[[0.43,0.0,1.0],[0.88,0.0,2.0],[0.34,0.0,1.0],[0.66,0.0,2.0],[0.5,0.0,1.0],[0.72,0.0,1.0],[0.92,0.0,2.0],[0.42,0.0,1.0],[0.53,0.0,2.0],[0.55,0.0,1.0],[0.49,0.0,1.0],[0.45,0.0,1.0],[0.4,0.0,1.0],[0.23,0.0,1.0],[0.14,0.0,1.0],[0.05,0.0,0.05],[0.02,0.0,0.02],[0.02,0.0,0.02],[0.02,0.0,0.02],[0.02,0.0,0.02],[0.02,0.0,0.02],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.01,0.0,0.01],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0]],\"demurrage\":[[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[0.0,0.0,0.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0],[10000.0,10000.0,10000.0]],\"stocks\":[{\"cargo\":\"ore\",\"minimum_tonnes\":0.0,\"tonnes\":[[354819.82,354819.82,354819.82],[366531.53,366531.53,366531.53],[378243.24,378243.24,378243.24],[389954.96,389954.96,389954.96],[401666.67,401666.67,401666.67],[395000.0,395000.0,395000.0],[388333.33,388333.33,388333.33],[381666.67,381666.67,381666.67],[375000.0,375000.0,375000.0],[368333.33,368333.33,368333.33],[361666.67,361666.67,361666.67],[355000.0,355000.0,355000.0],[348333.33,348333.33,348333.33],[341666.67,341666.67,341666.67],[335000.0,335000.0,335000.0],[328333.33,328333.33,328333.33],[321666.67,321666.67,321666.67],[315000.0,315000.0,315000.0],[308333.33,308333.33,308333.33],[301666.67,301666.67,301666.67],[295000.0,295000.0,295000.0],[288333.33,288333.33,288333.33],[281666.67,281666.67,281666.67],[275000.0,275000.0,275000.0],[268333.33,268333.33,268333.33],[261666.67,261666.67,261666.67],[255000.0,255000.0,255000.0],[248333.33,248333.33,248333.33],[241666.67,241666.67,241666.67],[235000.0,235000.0,235000.0],[228333.33,228333.33,228333.33],[221666.67,221666.67,221666.67],[215000.0,215000.0,215000.0],[208333.33,208333.33,208333.33],[201666.67,201666.67,201666.67],[195000.0,195000.0,195000.0],[188333.33,188333.33,188333.33],[181666.67,181666.67,181666.67],[175000.0,175000.0,175000.0],[168333.33,168333.33,168333.33],[161666.67,161666.67,161666.67],[155000.0,155000.0,155000.0]],\"short_share\":0.0,\"may_be_short_from\":null}],\"total_demurrage\":[10000.0,10000.0,10000.0],\"eta_record\":[0,1.0],\"line_up_ends_at\":\"2026-03-05T04:00:00Z\",\"tides_end_at\":null}');
/*!40000 ALTER TABLE `outlook_details` ENABLE KEYS */;
DROP TABLE IF EXISTS `outlook_stays`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `outlook_stays` (
  `call_id` varchar(190) NOT NULL,
  `vessel_name` text NOT NULL,
  `quay` varchar(190) NOT NULL,
  `berth_at` datetime NOT NULL,
  `depart_at` datetime NOT NULL,
  `berth_early_at` datetime NOT NULL,
  `berth_late_at` datetime NOT NULL,
  `demurrage_amount` double DEFAULT NULL,
  `made_at` datetime NOT NULL,
  PRIMARY KEY (`call_id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `outlook_stays` DISABLE KEYS */;
INSERT INTO `outlook_stays` VALUES
('deep','MV deep','main','2026-03-02 10:00:00','2026-03-03 23:00:00','2026-03-02 10:00:00','2026-03-02 10:00:00',10000,'2026-03-03 06:30:00'),
('expected','MV expected','main','2026-03-05 07:00:00','2026-03-05 17:00:00','2026-03-04 21:00:00','2026-03-06 17:00:00',NULL,'2026-03-03 06:30:00'),
('following','MV following','bulk','2026-03-04 20:00:00','2026-03-05 16:00:00','2026-03-04 16:00:00','2026-03-05 23:00:00',NULL,'2026-03-03 06:30:00'),
('late','MV late','main','2026-03-02 21:00:00','2026-03-03 07:00:00','2026-03-02 21:00:00','2026-03-02 21:00:00',NULL,'2026-03-03 06:30:00'),
('overstays','海丰 O\'Neill','二号','2026-03-02 08:30:00','2026-03-03 10:00:00','2026-03-02 08:30:00','2026-03-02 08:30:00',NULL,'2026-03-03 06:30:00'),
('pinned','MV pinned','main','2026-03-03 14:00:00','2026-03-04 00:00:00','2026-03-03 14:00:00','2026-03-04 07:00:00',NULL,'2026-03-03 06:30:00'),
('promised','MV promised','bulk','2026-03-03 22:00:00','2026-03-04 07:00:00','2026-03-03 22:00:00','2026-03-04 20:00:00',NULL,'2026-03-03 06:30:00'),
('queued','MV queued','main','2026-03-04 10:00:00','2026-03-05 06:00:00','2026-03-04 10:00:00','2026-03-05 10:00:00',NULL,'2026-03-03 06:30:00'),
('requested','MV requested','main','2026-03-03 15:00:00','2026-03-03 21:00:00','2026-03-03 15:00:00','2026-03-04 11:00:00',NULL,'2026-03-03 06:30:00'),
('unloading','MV unloading','bulk','2026-03-02 22:00:00','2026-03-04 18:56:04','2026-03-02 22:00:00','2026-03-02 22:00:00',NULL,'2026-03-03 06:30:00');
/*!40000 ALTER TABLE `outlook_stays` ENABLE KEYS */;
DROP TABLE IF EXISTS `page_key`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `page_key` (
  `secret` varchar(190) NOT NULL,
  PRIMARY KEY (`secret`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `page_key` DISABLE KEYS */;
INSERT INTO `page_key` VALUES
('synthetic');
/*!40000 ALTER TABLE `page_key` ENABLE KEYS */;
DROP TABLE IF EXISTS `page_sessions`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `page_sessions` (
  `token_hash` varchar(190) NOT NULL,
  `user_name` varchar(190) NOT NULL,
  `expires_at` datetime NOT NULL,
  PRIMARY KEY (`token_hash`),
  KEY `ix_page_sessions_user_name` (`user_name`),
  CONSTRAINT `fk_page_sessions_user_name` FOREIGN KEY (`user_name`) REFERENCES `page_users` (`name`) ON DELETE CASCADE
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `page_sessions` DISABLE KEYS */;
INSERT INTO `page_sessions` VALUES
('0000000000000000000000000000000000000000000000000000000000000000','sample','2026-03-02 07:00:00');
/*!40000 ALTER TABLE `page_sessions` ENABLE KEYS */;
DROP TABLE IF EXISTS `page_users`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `page_users` (
  `name` varchar(190) NOT NULL,
  `role` varchar(20) NOT NULL,
  `password_hash` text NOT NULL,
  PRIMARY KEY (`name`),
  CONSTRAINT `page_users_role_is_known` CHECK (`role` in ('viewer','planner'))
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `page_users` DISABLE KEYS */;
INSERT INTO `page_users` VALUES
('sample','planner','scrypt:32768:8:1$S8JtxusOXL2otLCX$fa5c16c0aa52d3f53f6d60c1158d6c36d585a9420c181ecc2a1211b90888cd37defc2f5ef11a0be1275fbb740511ad1a233f0ac7c59000a0ba8d6b7b8c4ca5fb');
/*!40000 ALTER TABLE `page_users` ENABLE KEYS */;
DROP TABLE IF EXISTS `port_time`;
/*!50001 DROP VIEW IF EXISTS `port_time`*/;
SET @saved_cs_client     = @@character_set_client;
SET character_set_client = utf8mb4;
/*!50001 CREATE VIEW `port_time` AS SELECT
 NULL AS `call_id`,
 NULL AS `cause`,
 NULL AS `hours` */;
SET character_set_client = @saved_cs_client;
DROP TABLE IF EXISTS `quay_cargoes`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `quay_cargoes` (
  `quay` varchar(190) NOT NULL,
  `cargo` varchar(190) NOT NULL,
  `rate_tph` double DEFAULT NULL,
  `unloader_rate_tph` double DEFAULT NULL,
  PRIMARY KEY (`quay`,`cargo`),
  CONSTRAINT `fk_quay_cargoes_quay` FOREIGN KEY (`quay`) REFERENCES `quays` (`name`) ON DELETE CASCADE ON UPDATE CASCADE,
  CONSTRAINT `quay_cargoes_rate_tph_is_a_positive_number` CHECK (`rate_tph` > 0 and `rate_tph` < 1e15),
  CONSTRAINT `quay_cargoes_unloader_rate_tph_is_a_positive_number` CHECK (`unloader_rate_tph` > 0 and `unloader_rate_tph` < 1e15)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `quay_cargoes` DISABLE KEYS */;
INSERT INTO `quay_cargoes` VALUES
('bulk','pellets',NULL,1000),
('二号','coal',2000,NULL);
/*!40000 ALTER TABLE `quay_cargoes` ENABLE KEYS */;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_general_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'STRICT_ALL_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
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
/*!50003 SET sql_mode              = 'STRICT_ALL_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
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
/*!50003 SET sql_mode              = 'STRICT_ALL_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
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
  `unloaders` int(11) DEFAULT NULL,
  `unloader_rate_tph` double DEFAULT NULL,
  PRIMARY KEY (`name`),
  CONSTRAINT `quays_name_is_not_blank` CHECK (trim(`name`) <> ''),
  CONSTRAINT `quays_length_m_is_a_positive_number` CHECK (`length_m` > 0 and `length_m` < 1e15),
  CONSTRAINT `quays_depth_m_is_a_positive_number` CHECK (`depth_m` > 0 and `depth_m` < 1e15),
  CONSTRAINT `quays_rate_tph_is_a_positive_number` CHECK (`rate_tph` > 0 and `rate_tph` < 1e15),
  CONSTRAINT `quays_approach_depth_m_is_a_positive_number` CHECK (`approach_depth_m` > 0 and `approach_depth_m` < 1e15),
  CONSTRAINT `quays_default_handling_hours_is_a_positive_number` CHECK (`default_handling_hours` > 0 and `default_handling_hours` < 1e15),
  CONSTRAINT `quays_unloaders_is_a_positive_number` CHECK (`unloaders` > 0 and `unloaders` < 1e15),
  CONSTRAINT `quays_unloader_rate_tph_is_a_positive_number` CHECK (`unloader_rate_tph` > 0 and `unloader_rate_tph` < 1e15)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `quays` DISABLE KEYS */;
INSERT INTO `quays` VALUES
('bulk',700,NULL,NULL,NULL,NULL,4,800),
('main',900,18.5,4500,16,NULL,9,2000),
('spare',60,NULL,NULL,NULL,NULL,NULL,NULL),
('二号',240,NULL,NULL,NULL,12,NULL,NULL);
/*!40000 ALTER TABLE `quays` ENABLE KEYS */;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_general_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'STRICT_ALL_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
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
/*!50003 SET sql_mode              = 'STRICT_ALL_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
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
/*!50003 SET sql_mode              = 'STRICT_ALL_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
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
/*!50003 SET sql_mode              = 'STRICT_ALL_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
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
/*!50003 SET sql_mode              = 'STRICT_ALL_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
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
/*!50003 SET sql_mode              = 'STRICT_ALL_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
/*!50003 CREATE*/ /*!50017 */ /*!50003 TRIGGER rename_quay_in_run_holds AFTER update ON quays FOR EACH ROW BEGIN UPDATE run_holds SET quay = NEW.name WHERE quay = OLD.name AND NEW.name <> OLD.name; END 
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
/*!50003 SET sql_mode              = 'STRICT_ALL_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
/*!50003 CREATE*/ /*!50017 */ /*!50003 TRIGGER rename_quay_in_run_spells AFTER update ON quays FOR EACH ROW BEGIN UPDATE run_spells SET quay = NEW.name WHERE quay = OLD.name AND NEW.name <> OLD.name; END 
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
/*!50003 SET sql_mode              = 'STRICT_ALL_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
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
/*!50003 SET sql_mode              = 'STRICT_ALL_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
/*!50003 CREATE*/ /*!50017 */ /*!50003 TRIGGER IF NOT EXISTS watch_release_requests_insert AFTER insert ON release_requests FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END 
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
/*!50003 SET sql_mode              = 'STRICT_ALL_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
/*!50003 CREATE*/ /*!50017 */ /*!50003 TRIGGER watch_release_requests_delete AFTER delete ON release_requests FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END 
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
(1,'deep','MV deep','alongside','main',10,300,10.394444444444444),
(1,'expected','MV expected','waiting',NULL,NULL,NULL,NULL),
(1,'following','MV following','waiting',NULL,NULL,NULL,NULL),
(1,'giant','MV giant','waiting',NULL,NULL,NULL,NULL),
(1,'overstays','海丰 O\'Neill','alongside','二号',10,210,8),
(1,'pinned','MV pinned','waiting',NULL,NULL,NULL,NULL),
(1,'promised','MV promised','waiting',NULL,NULL,NULL,NULL),
(1,'queued','MV queued','waiting',NULL,NULL,NULL,NULL),
(1,'requested','MV requested','waiting',NULL,NULL,NULL,NULL),
(1,'somewhere','MV somewhere','alongside','spare',0,60,66),
(1,'unloading','MV unloading','alongside','bulk',10,290,36.32138888888889),
(2,'deep','MV deep','alongside','main',10,300,10.894444444444444),
(2,'expected','MV expected','waiting',NULL,NULL,NULL,NULL),
(2,'following','MV following','waiting',NULL,NULL,NULL,NULL),
(2,'giant','MV giant','waiting',NULL,NULL,NULL,NULL),
(2,'late','MV late','alongside','main',440,640,1),
(2,'pinned','MV pinned','waiting',NULL,NULL,NULL,NULL),
(2,'promised','MV promised','waiting',NULL,NULL,NULL,NULL),
(2,'queued','MV queued','waiting',NULL,NULL,NULL,NULL),
(2,'requested','MV requested','waiting',NULL,NULL,NULL,NULL),
(2,'somewhere','MV somewhere','alongside','spare',0,60,66),
(2,'unloading','MV unloading','alongside','bulk',10,290,36.32138888888889),
(3,'expected','MV expected','waiting',NULL,NULL,NULL,NULL),
(3,'following','MV following','waiting',NULL,NULL,NULL,NULL),
(3,'giant','MV giant','waiting',NULL,NULL,NULL,NULL),
(3,'overstays','海丰 O\'Neill','alongside','二号',12,212,0),
(3,'promised','MV promised','alongside','bulk',310,510,1),
(3,'queued','MV queued','waiting',NULL,NULL,NULL,NULL),
(3,'somewhere','MV somewhere','alongside','spare',0,60,42),
(3,'unloading','MV unloading','alongside','bulk',10,290,12.321388888888889),
(4,'expected','MV expected','waiting',NULL,NULL,NULL,NULL),
(4,'following','MV following','waiting',NULL,NULL,NULL,NULL),
(4,'giant','MV giant','waiting',NULL,NULL,NULL,NULL),
(4,'overstays','海丰 O\'Neill','alongside','二号',12,212,0),
(4,'promised','MV promised','alongside','bulk',310,510,1),
(4,'queued','MV queued','waiting',NULL,NULL,NULL,NULL),
(4,'somewhere','MV somewhere','alongside','spare',0,60,42),
(4,'unloading','MV unloading','alongside','bulk',10,290,12.934444444444445);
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
DROP TABLE IF EXISTS `run_holds`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `run_holds` (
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
  `unloaders` int(11) DEFAULT NULL,
  `unloaders_lost` int(11) DEFAULT NULL,
  `work_hours` double DEFAULT NULL,
  `work_done` double DEFAULT NULL,
  `work_ends_at` datetime DEFAULT NULL,
  `began_at` datetime DEFAULT NULL,
  `missed_at` datetime DEFAULT NULL,
  PRIMARY KEY (`run_id`,`call_id`),
  CONSTRAINT `fk_run_holds_run_id` FOREIGN KEY (`run_id`) REFERENCES `runs` (`run_id`),
  CONSTRAINT `run_holds_stay_is_not_empty` CHECK (`to_m` > `from_m` and `depart_at` > `berth_at`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `run_holds` DISABLE KEYS */;
INSERT INTO `run_holds` VALUES
(1,'somewhere','MV somewhere','spare',0,60,'2026-03-02 06:00:00','2026-03-06 00:00:00','2026-03-02 06:00:00','2026-03-06 00:00:00','2026-03-02 06:00:00',1,'reported','','It lies where and when it was reported.',NULL,NULL,90,NULL,NULL,NULL,NULL),
(2,'somewhere','MV somewhere','spare',0,60,'2026-03-02 06:00:00','2026-03-06 00:00:00','2026-03-02 06:00:00','2026-03-06 00:00:00','2026-03-02 06:00:00',1,'reported','','It lies where and when it was reported.',NULL,NULL,90,NULL,NULL,NULL,NULL),
(3,'somewhere','MV somewhere','spare',0,60,'2026-03-02 06:00:00','2026-03-06 00:00:00','2026-03-02 06:00:00','2026-03-06 00:00:00','2026-03-02 06:00:00',1,'reported','','It lies where and when it was reported.',NULL,NULL,90,NULL,NULL,NULL,NULL),
(4,'somewhere','MV somewhere','spare',0,60,'2026-03-02 06:00:00','2026-03-06 00:00:00','2026-03-02 06:00:00','2026-03-06 00:00:00','2026-03-02 06:00:00',1,'reported','','It lies where and when it was reported.',NULL,NULL,90,NULL,NULL,NULL,NULL);
/*!40000 ALTER TABLE `run_holds` ENABLE KEYS */;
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
(1,'{\"quays\":[{\"id\":\"bulk\",\"length\":70},{\"id\":\"main\",\"length\":90},{\"id\":\"spare\",\"length\":6},{\"id\":\"\\u4e8c\\u53f7\",\"length\":24}],\"vessels\":[{\"id\":\"sailed\",\"arrival\":0,\"length\":12,\"weight\":1000,\"modes\":[{\"quay\":\"main\",\"handling\":1,\"start_windows\":[[0,99],[104,100000000]],\"sailing_windows\":[[1,100],[105,100000000]],\"work\":{\"resource\":\"unloaders of main\",\"amount\":2000000,\"paces\":[1000000],\"least\":1}}]},{\"id\":\"unloaded\",\"arrival\":0,\"length\":22,\"weight\":1000,\"modes\":[{\"quay\":\"bulk\",\"handling\":1,\"start_windows\":[[0,99],[104,100000000]],\"sailing_windows\":[[1,100],[105,100000000]],\"work\":{\"resource\":\"unloaders of bulk\",\"amount\":4750000,\"paces\":[1000000,1900000],\"least\":1}}],\"surcharges\":[{\"on\":\"finish\",\"after\":0,\"rate\":3750},{\"on\":\"finish\",\"after\":4,\"rate\":750},{\"on\":\"finish\",\"after\":5,\"rate\":3000}]},{\"id\":\"deep\",\"arrival\":1,\"length\":31,\"weight\":8500,\"modes\":[{\"quay\":\"main\",\"handling\":1,\"start_windows\":[[3,9],[15,21],[27,33],[39,45],[51,57],[63,69],[75,81],[87,93],[99,99],[104,105],[111,117],[123,129],[135,138]],\"sailing_windows\":[[1,100],[105,100000000]],\"work\":{\"resource\":\"unloaders of main\",\"amount\":85000000,\"paces\":[1000000,1900000,2707500],\"least\":1}}],\"surcharges\":[{\"on\":\"finish\",\"after\":32,\"rate\":10000},{\"on\":\"start\",\"after\":180,\"rate\":416667}]},{\"id\":\"overstays\",\"arrival\":2,\"length\":22,\"weight\":1000,\"modes\":[{\"quay\":\"\\u4e8c\\u53f7\",\"handling\":31,\"start_windows\":[[2,99],[104,100000000]],\"sailing_windows\":[[1,100],[105,100000000]]}]},{\"id\":\"late\",\"arrival\":4,\"length\":22,\"weight\":1000,\"modes\":[{\"quay\":\"main\",\"handling\":1,\"start_windows\":[[4,99],[104,100000000]],\"sailing_windows\":[[1,100],[105,100000000]],\"work\":{\"resource\":\"unloaders of main\",\"amount\":10000000,\"paces\":[1000000],\"least\":1}}]},{\"id\":\"cancelled\",\"arrival\":8,\"length\":22,\"weight\":1000,\"modes\":[{\"quay\":\"main\",\"handling\":1,\"start_windows\":[[8,99],[104,100000000]],\"sailing_windows\":[[1,100],[105,100000000]],\"work\":{\"resource\":\"unloaders of main\",\"amount\":10000000,\"paces\":[1000000],\"least\":1}}]},{\"id\":\"slower\",\"arrival\":16,\"length\":12,\"weight\":1000,\"modes\":[{\"quay\":\"main\",\"handling\":1,\"start_windows\":[[16,99],[104,100000000]],\"sailing_windows\":[[1,100],[105,100000000]],\"work\":{\"resource\":\"unloaders of main\",\"amount\":4000000,\"paces\":[1000000],\"least\":1}}]},{\"id\":\"unloading\",\"arrival\":16,\"length\":30,\"weight\":1000,\"deadline\":62,\"modes\":[{\"quay\":\"bulk\",\"handling\":1,\"start_windows\":[[16,99],[104,100000000]],\"sailing_windows\":[[1,100],[105,100000000]],\"work\":{\"resource\":\"unloaders of bulk\",\"amount\":120000000,\"paces\":[1000000,1900000,2707500],\"least\":2}}]},{\"id\":\"released\",\"arrival\":20,\"length\":12,\"weight\":1000,\"modes\":[{\"quay\":\"main\",\"handling\":1,\"start_windows\":[[20,99],[104,100000000]],\"sailing_windows\":[[1,100],[105,100000000]],\"work\":{\"resource\":\"unloaders of main\",\"amount\":3000000,\"paces\":[1000000],\"least\":1}}]},{\"id\":\"pinned\",\"arrival\":32,\"length\":22,\"weight\":1000,\"position\":64,\"modes\":[{\"quay\":\"main\",\"handling\":1,\"start_windows\":[[32,32]],\"sailing_windows\":[[1,100],[105,100000000]],\"work\":{\"resource\":\"unloaders of main\",\"amount\":10000000,\"paces\":[1000000],\"least\":1}}]},{\"id\":\"requested\",\"arrival\":33,\"length\":14,\"weight\":1000,\"modes\":[{\"quay\":\"main\",\"handling\":1,\"start_windows\":[[33,99],[104,100000000]],\"sailing_windows\":[[1,61]],\"work\":{\"resource\":\"unloaders of main\",\"amount\":6000000,\"paces\":[1000000],\"least\":1}}]},{\"id\":\"promised\",\"arrival\":40,\"length\":22,\"weight\":1000,\"modes\":[{\"quay\":\"bulk\",\"handling\":1,\"start_windows\":[[40,99],[104,100000000]],\"sailing_windows\":[[1,100],[105,100000000]],\"work\":{\"resource\":\"unloaders of bulk\",\"amount\":9000000,\"paces\":[1000000],\"least\":1}}]},{\"id\":\"queued\",\"arrival\":42,\"length\":72,\"weight\":1000,\"modes\":[{\"quay\":\"main\",\"handling\":1,\"start_windows\":[[42,99],[104,100000000]],\"sailing_windows\":[[1,100],[105,100000000]],\"work\":{\"resource\":\"unloaders of main\",\"amount\":20000000,\"paces\":[1000000],\"least\":1}}]},{\"id\":\"following\",\"arrival\":60,\"length\":22,\"weight\":1000,\"start_windows\":[[62,100000000]],\"modes\":[{\"quay\":\"bulk\",\"handling\":1,\"start_windows\":[[60,99],[104,100000000]],\"sailing_windows\":[[1,100],[105,100000000]],\"work\":{\"resource\":\"unloaders of bulk\",\"amount\":38000000,\"paces\":[1000000,1900000],\"least\":1}}]},{\"id\":\"expected\",\"arrival\":70,\"length\":22,\"weight\":1000,\"modes\":[{\"quay\":\"main\",\"handling\":1,\"start_windows\":[[70,99],[104,100000000]],\"sailing_windows\":[[1,100],[105,100000000]],\"work\":{\"resource\":\"unloaders of main\",\"amount\":10000000,\"paces\":[1000000],\"least\":1}}]}],\"blocked\":[{\"quay\":\"spare\",\"position\":0,\"length\":6,\"start\":0,\"end\":91},{\"quay\":\"main\",\"position\":0,\"length\":30,\"start\":44,\"end\":52},{\"quay\":\"\\u4e8c\\u53f7\",\"position\":0,\"length\":24,\"start\":80,\"end\":90}],\"name\":\"2026-03-02\",\"resources\":[{\"id\":\"unloaders of bulk\",\"capacity\":4},{\"id\":\"unloaders of main\",\"capacity\":9}],\"outages\":[{\"resource\":\"unloaders of bulk\",\"amount\":1,\"start\":30,\"end\":34}]}','[]','[{\"vessel\": \"sailed\", \"quay\": \"main\", \"position\": 0, \"start\": 0, \"mode\": 0, \"spells\": [[1, 2]]}, {\"vessel\": \"unloaded\", \"quay\": \"bulk\", \"position\": 0, \"start\": 0, \"mode\": 0, \"spells\": [[2, 3]]}, {\"vessel\": \"deep\", \"quay\": \"main\", \"position\": 0, \"start\": 3, \"mode\": 0, \"spells\": [[3, 32]]}, {\"vessel\": \"overstays\", \"quay\": \"\\u4e8c\\u53f7\", \"position\": 0, \"start\": 2, \"mode\": 0}, {\"vessel\": \"late\", \"quay\": \"main\", \"position\": 31, \"start\": 4, \"mode\": 0, \"spells\": [[1, 10]]}, {\"vessel\": \"cancelled\", \"quay\": \"main\", \"position\": 53, \"start\": 8, \"mode\": 0, \"spells\": [[1, 10]]}, {\"vessel\": \"slower\", \"quay\": \"main\", \"position\": 31, \"start\": 16, \"mode\": 0, \"spells\": [[1, 4]]}, {\"vessel\": \"unloading\", \"quay\": \"bulk\", \"position\": 0, \"start\": 16, \"mode\": 0, \"spells\": [[3, 45]]}, {\"vessel\": \"released\", \"quay\": \"main\", \"position\": 43, \"start\": 20, \"mode\": 0, \"spells\": [[1, 3]]}, {\"vessel\": \"pinned\", \"quay\": \"main\", \"position\": 64, \"start\": 32, \"mode\": 0, \"spells\": [[1, 10]]}, {\"vessel\": \"requested\", \"quay\": \"main\", \"position\": 31, \"start\": 33, \"mode\": 0, \"spells\": [[1, 6]]}, {\"vessel\": \"promised\", \"quay\": \"bulk\", \"position\": 30, \"start\": 40, \"mode\": 0, \"spells\": [[1, 9]]}, {\"vessel\": \"queued\", \"quay\": \"main\", \"position\": 0, \"start\": 52, \"mode\": 0, \"spells\": [[1, 20]]}, {\"vessel\": \"following\", \"quay\": \"bulk\", \"position\": 0, \"start\": 62, \"mode\": 0, \"spells\": [[2, 20]]}, {\"vessel\": \"expected\", \"quay\": \"main\", \"position\": 0, \"start\": 73, \"mode\": 0, \"spells\": [[1, 10]]}]',0,60,0.001),
(2,'{\"quays\":[{\"id\":\"bulk\",\"length\":70},{\"id\":\"main\",\"length\":90},{\"id\":\"spare\",\"length\":6},{\"id\":\"\\u4e8c\\u53f7\",\"length\":24}],\"vessels\":[{\"id\":\"deep\",\"arrival\":1,\"length\":31,\"weight\":8736,\"position\":0,\"modes\":[{\"quay\":\"main\",\"handling\":1,\"start_windows\":[[1,1]],\"sailing_windows\":[[1,42]],\"work\":{\"resource\":\"unloaders of main\",\"amount\":83646709,\"paces\":[1000000,1900000,2707500],\"least\":1}}],\"surcharges\":[{\"on\":\"finish\",\"after\":29,\"rate\":10000},{\"on\":\"start\",\"after\":177,\"rate\":416667}],\"alongside\":true},{\"id\":\"slower\",\"arrival\":13,\"length\":12,\"weight\":1000,\"position\":31,\"modes\":[{\"quay\":\"main\",\"handling\":1,\"start_windows\":[[13,13]],\"sailing_windows\":[[1,97],[102,100000000]],\"work\":{\"resource\":\"unloaders of main\",\"amount\":4500000,\"paces\":[1000000],\"least\":1}}]},{\"id\":\"unloading\",\"arrival\":13,\"length\":30,\"weight\":1000,\"deadline\":59,\"position\":0,\"modes\":[{\"quay\":\"bulk\",\"handling\":1,\"start_windows\":[[13,13]],\"sailing_windows\":[[1,97],[102,100000000]],\"work\":{\"resource\":\"unloaders of bulk\",\"amount\":120000000,\"paces\":[1000000,1900000,2707500],\"least\":2}}]},{\"id\":\"late\",\"arrival\":12,\"length\":22,\"weight\":1000,\"modes\":[{\"quay\":\"main\",\"handling\":1,\"start_windows\":[[12,96],[101,100000000]],\"sailing_windows\":[[1,97],[102,100000000]],\"work\":{\"resource\":\"unloaders of main\",\"amount\":10000000,\"paces\":[1000000],\"least\":1}}]},{\"id\":\"released\",\"arrival\":17,\"length\":12,\"weight\":1000,\"modes\":[{\"quay\":\"main\",\"handling\":1,\"start_windows\":[[17,96],[101,100000000]],\"sailing_windows\":[[1,97],[102,100000000]],\"work\":{\"resource\":\"unloaders of main\",\"amount\":3000000,\"paces\":[1000000],\"least\":1}}]},{\"id\":\"pinned\",\"arrival\":29,\"length\":22,\"weight\":1000,\"position\":64,\"modes\":[{\"quay\":\"main\",\"handling\":1,\"start_windows\":[[29,29]],\"sailing_windows\":[[1,97],[102,100000000]],\"work\":{\"resource\":\"unloaders of main\",\"amount\":10000000,\"paces\":[1000000],\"least\":1}}]},{\"id\":\"requested\",\"arrival\":30,\"length\":14,\"weight\":1000,\"modes\":[{\"quay\":\"main\",\"handling\":1,\"start_windows\":[[30,96],[101,100000000]],\"sailing_windows\":[[1,58]],\"work\":{\"resource\":\"unloaders of main\",\"amount\":6000000,\"paces\":[1000000],\"least\":1}}]},{\"id\":\"promised\",\"arrival\":37,\"length\":22,\"weight\":1000,\"modes\":[{\"quay\":\"bulk\",\"handling\":1,\"start_windows\":[[37,96],[101,100000000]],\"sailing_windows\":[[1,97],[102,100000000]],\"work\":{\"resource\":\"unloaders of bulk\",\"amount\":9000000,\"paces\":[1000000],\"least\":1}}]},{\"id\":\"queued\",\"arrival\":39,\"length\":72,\"weight\":1000,\"modes\":[{\"quay\":\"main\",\"handling\":1,\"start_windows\":[[39,96],[101,100000000]],\"sailing_windows\":[[1,97],[102,100000000]],\"work\":{\"resource\":\"unloaders of main\",\"amount\":20000000,\"paces\":[1000000],\"least\":1}}]},{\"id\":\"following\",\"arrival\":57,\"length\":22,\"weight\":1000,\"start_windows\":[[59,100000000]],\"modes\":[{\"quay\":\"bulk\",\"handling\":1,\"start_windows\":[[57,96],[101,100000000]],\"sailing_windows\":[[1,97],[102,100000000]],\"work\":{\"resource\":\"unloaders of bulk\",\"amount\":38000000,\"paces\":[1000000,1900000],\"least\":1}}]},{\"id\":\"expected\",\"arrival\":67,\"length\":22,\"weight\":1000,\"modes\":[{\"quay\":\"main\",\"handling\":1,\"start_windows\":[[67,96],[101,100000000]],\"sailing_windows\":[[1,97],[102,100000000]],\"work\":{\"resource\":\"unloaders of main\",\"amount\":10000000,\"paces\":[1000000],\"least\":1}}]}],\"blocked\":[{\"quay\":\"bulk\",\"position\":0,\"length\":22,\"start\":0,\"end\":1},{\"quay\":\"main\",\"position\":0,\"length\":12,\"start\":0,\"end\":1},{\"quay\":\"\\u4e8c\\u53f7\",\"position\":0,\"length\":23,\"start\":0,\"end\":20},{\"quay\":\"spare\",\"position\":0,\"length\":6,\"start\":0,\"end\":88},{\"quay\":\"main\",\"position\":0,\"length\":31,\"start\":0,\"end\":1},{\"quay\":\"main\",\"position\":0,\"length\":30,\"start\":41,\"end\":49},{\"quay\":\"\\u4e8c\\u53f7\",\"position\":0,\"length\":24,\"start\":77,\"end\":87}],\"name\":\"2026-03-02\",\"resources\":[{\"id\":\"unloaders of bulk\",\"capacity\":4},{\"id\":\"unloaders of main\",\"capacity\":9}],\"reserved\":[{\"resource\":\"unloaders of main\",\"amount\":3,\"start\":0,\"end\":1}],\"outages\":[{\"resource\":\"unloaders of bulk\",\"amount\":1,\"start\":27,\"end\":31}]}','[{\"vessel\": \"deep\", \"quay\": \"main\", \"position\": 0, \"start\": 1, \"mode\": 0, \"spells\": [[3, 31]]}, {\"vessel\": \"slower\", \"quay\": \"main\", \"position\": 31, \"start\": 13, \"mode\": 0, \"spells\": [[1, 5]]}, {\"vessel\": \"unloading\", \"quay\": \"bulk\", \"position\": 0, \"start\": 13, \"mode\": 0, \"spells\": [[3, 45]]}, {\"vessel\": \"pinned\", \"quay\": \"main\", \"position\": 64, \"start\": 29, \"mode\": 0, \"spells\": [[1, 10]]}, {\"vessel\": \"requested\", \"quay\": \"main\", \"position\": 31, \"start\": 30, \"mode\": 0, \"spells\": [[1, 6]]}, {\"vessel\": \"promised\", \"quay\": \"bulk\", \"position\": 30, \"start\": 37, \"mode\": 0, \"spells\": [[1, 9]]}, {\"vessel\": \"queued\", \"quay\": \"main\", \"position\": 0, \"start\": 49, \"mode\": 0, \"spells\": [[1, 20]]}, {\"vessel\": \"following\", \"quay\": \"bulk\", \"position\": 0, \"start\": 59, \"mode\": 0, \"spells\": [[2, 20]]}, {\"vessel\": \"expected\", \"quay\": \"main\", \"position\": 0, \"start\": 70, \"mode\": 0, \"spells\": [[1, 10]]}]','[{\"vessel\": \"deep\", \"quay\": \"main\", \"position\": 0, \"start\": 1, \"mode\": 0, \"spells\": [[3, 31]]}, {\"vessel\": \"slower\", \"quay\": \"main\", \"position\": 31, \"start\": 13, \"mode\": 0, \"spells\": [[1, 5]]}, {\"vessel\": \"unloading\", \"quay\": \"bulk\", \"position\": 0, \"start\": 13, \"mode\": 0, \"spells\": [[3, 45]]}, {\"vessel\": \"late\", \"quay\": \"main\", \"position\": 43, \"start\": 12, \"mode\": 0, \"spells\": [[1, 10]]}, {\"vessel\": \"released\", \"quay\": \"main\", \"position\": 65, \"start\": 17, \"mode\": 0, \"spells\": [[1, 3]]}, {\"vessel\": \"pinned\", \"quay\": \"main\", \"position\": 64, \"start\": 29, \"mode\": 0, \"spells\": [[1, 10]]}, {\"vessel\": \"requested\", \"quay\": \"main\", \"position\": 31, \"start\": 30, \"mode\": 0, \"spells\": [[1, 6]]}, {\"vessel\": \"promised\", \"quay\": \"bulk\", \"position\": 30, \"start\": 37, \"mode\": 0, \"spells\": [[1, 9]]}, {\"vessel\": \"queued\", \"quay\": \"main\", \"position\": 0, \"start\": 49, \"mode\": 0, \"spells\": [[1, 20]]}, {\"vessel\": \"following\", \"quay\": \"bulk\", \"position\": 0, \"start\": 59, \"mode\": 0, \"spells\": [[2, 20]]}, {\"vessel\": \"expected\", \"quay\": \"main\", \"position\": 0, \"start\": 70, \"mode\": 0, \"spells\": [[1, 10]]}]',0,60,0.001),
(3,'{\"quays\":[{\"id\":\"bulk\",\"length\":70},{\"id\":\"main\",\"length\":90},{\"id\":\"spare\",\"length\":6},{\"id\":\"\\u4e8c\\u53f7\",\"length\":24}],\"vessels\":[{\"id\":\"deep\",\"arrival\":0,\"length\":31,\"weight\":8500,\"position\":0,\"modes\":[{\"quay\":\"main\",\"handling\":1,\"start_windows\":[[0,0]],\"sailing_windows\":[[1,21]],\"work\":{\"resource\":\"unloaders of main\",\"amount\":29496709,\"paces\":[1000000,1900000,2707500],\"least\":1}}],\"surcharges\":[{\"on\":\"finish\",\"after\":8,\"rate\":10000},{\"on\":\"start\",\"after\":156,\"rate\":416667}],\"alongside\":true},{\"id\":\"late\",\"arrival\":0,\"length\":22,\"weight\":1000,\"position\":43,\"modes\":[{\"quay\":\"main\",\"handling\":1,\"start_windows\":[[0,0]],\"sailing_windows\":[[1,76],[81,100000000]],\"work\":{\"resource\":\"unloaders of main\",\"amount\":1000000,\"paces\":[1000000],\"least\":1}}],\"alongside\":true},{\"id\":\"unloading\",\"arrival\":0,\"length\":30,\"weight\":1000,\"deadline\":38,\"position\":0,\"modes\":[{\"quay\":\"bulk\",\"handling\":1,\"start_windows\":[[0,0]],\"sailing_windows\":[[1,76],[81,100000000]],\"work\":{\"resource\":\"unloaders of bulk\",\"amount\":98340161,\"paces\":[1000000,1900000,2707500],\"least\":2}}],\"alongside\":true},{\"id\":\"pinned\",\"arrival\":8,\"length\":22,\"weight\":1000,\"position\":64,\"modes\":[{\"quay\":\"main\",\"handling\":1,\"start_windows\":[[8,8]],\"sailing_windows\":[[1,76],[81,100000000]],\"work\":{\"resource\":\"unloaders of main\",\"amount\":10000000,\"paces\":[1000000],\"least\":1}}]},{\"id\":\"requested\",\"arrival\":9,\"length\":14,\"weight\":1000,\"modes\":[{\"quay\":\"main\",\"handling\":1,\"start_windows\":[[9,75],[80,100000000]],\"sailing_windows\":[[1,37]],\"work\":{\"resource\":\"unloaders of main\",\"amount\":6000000,\"paces\":[1000000],\"least\":1}}]},{\"id\":\"promised\",\"arrival\":16,\"length\":22,\"weight\":1000,\"modes\":[{\"quay\":\"bulk\",\"handling\":1,\"start_windows\":[[16,75],[80,100000000]],\"sailing_windows\":[[1,76],[81,100000000]],\"work\":{\"resource\":\"unloaders of bulk\",\"amount\":9000000,\"paces\":[1000000],\"least\":1}}]},{\"id\":\"queued\",\"arrival\":18,\"length\":72,\"weight\":1000,\"modes\":[{\"quay\":\"main\",\"handling\":1,\"start_windows\":[[18,75],[80,100000000]],\"sailing_windows\":[[1,76],[81,100000000]],\"work\":{\"resource\":\"unloaders of main\",\"amount\":20000000,\"paces\":[1000000],\"least\":1}}]},{\"id\":\"following\",\"arrival\":36,\"length\":22,\"weight\":1000,\"start_windows\":[[38,100000000]],\"modes\":[{\"quay\":\"bulk\",\"handling\":1,\"start_windows\":[[36,75],[80,100000000]],\"sailing_windows\":[[1,76],[81,100000000]],\"work\":{\"resource\":\"unloaders of bulk\",\"amount\":38000000,\"paces\":[1000000,1900000],\"least\":1}}]},{\"id\":\"expected\",\"arrival\":46,\"length\":22,\"weight\":1000,\"modes\":[{\"quay\":\"main\",\"handling\":1,\"start_windows\":[[46,75],[80,100000000]],\"sailing_windows\":[[1,76],[81,100000000]],\"work\":{\"resource\":\"unloaders of main\",\"amount\":10000000,\"paces\":[1000000],\"least\":1}}]}],\"blocked\":[{\"quay\":\"\\u4e8c\\u53f7\",\"position\":0,\"length\":23,\"start\":0,\"end\":5},{\"quay\":\"spare\",\"position\":0,\"length\":6,\"start\":0,\"end\":67},{\"quay\":\"main\",\"position\":0,\"length\":30,\"start\":20,\"end\":28},{\"quay\":\"\\u4e8c\\u53f7\",\"position\":0,\"length\":24,\"start\":56,\"end\":66}],\"name\":\"2026-03-03\",\"resources\":[{\"id\":\"unloaders of bulk\",\"capacity\":4},{\"id\":\"unloaders of main\",\"capacity\":9}],\"outages\":[{\"resource\":\"unloaders of bulk\",\"amount\":1,\"start\":6,\"end\":10}]}','[{\"vessel\": \"deep\", \"quay\": \"main\", \"position\": 0, \"start\": 0, \"mode\": 0, \"spells\": [[3, 11]]}, {\"vessel\": \"late\", \"quay\": \"main\", \"position\": 43, \"start\": 0, \"mode\": 0, \"spells\": [[1, 1]]}, {\"vessel\": \"unloading\", \"quay\": \"bulk\", \"position\": 0, \"start\": 0, \"mode\": 0, \"spells\": [[3, 37]]}, {\"vessel\": \"pinned\", \"quay\": \"main\", \"position\": 64, \"start\": 8, \"mode\": 0, \"spells\": [[1, 10]]}, {\"vessel\": \"requested\", \"quay\": \"main\", \"position\": 31, \"start\": 9, \"mode\": 0, \"spells\": [[1, 6]]}, {\"vessel\": \"promised\", \"quay\": \"bulk\", \"position\": 30, \"start\": 16, \"mode\": 0, \"spells\": [[1, 9]]}, {\"vessel\": \"queued\", \"quay\": \"main\", \"position\": 0, \"start\": 28, \"mode\": 0, \"spells\": [[1, 20]]}, {\"vessel\": \"following\", \"quay\": \"bulk\", \"position\": 0, \"start\": 38, \"mode\": 0, \"spells\": [[2, 20]]}, {\"vessel\": \"expected\", \"quay\": \"main\", \"position\": 0, \"start\": 49, \"mode\": 0, \"spells\": [[1, 10]]}]','[{\"vessel\": \"deep\", \"quay\": \"main\", \"position\": 0, \"start\": 0, \"mode\": 0, \"spells\": [[3, 11]]}, {\"vessel\": \"late\", \"quay\": \"main\", \"position\": 43, \"start\": 0, \"mode\": 0, \"spells\": [[1, 1]]}, {\"vessel\": \"unloading\", \"quay\": \"bulk\", \"position\": 0, \"start\": 0, \"mode\": 0, \"spells\": [[3, 37]]}, {\"vessel\": \"pinned\", \"quay\": \"main\", \"position\": 64, \"start\": 8, \"mode\": 0, \"spells\": [[1, 10]]}, {\"vessel\": \"requested\", \"quay\": \"main\", \"position\": 31, \"start\": 9, \"mode\": 0, \"spells\": [[1, 6]]}, {\"vessel\": \"promised\", \"quay\": \"bulk\", \"position\": 30, \"start\": 16, \"mode\": 0, \"spells\": [[1, 9]]}, {\"vessel\": \"queued\", \"quay\": \"main\", \"position\": 0, \"start\": 28, \"mode\": 0, \"spells\": [[1, 20]]}, {\"vessel\": \"following\", \"quay\": \"bulk\", \"position\": 0, \"start\": 38, \"mode\": 0, \"spells\": [[2, 20]]}, {\"vessel\": \"expected\", \"quay\": \"main\", \"position\": 0, \"start\": 49, \"mode\": 0, \"spells\": [[1, 10]]}]',0,60,0.001),
(4,'{\"quays\":[{\"id\":\"bulk\",\"length\":70},{\"id\":\"main\",\"length\":90},{\"id\":\"spare\",\"length\":6},{\"id\":\"\\u4e8c\\u53f7\",\"length\":24}],\"vessels\":[{\"id\":\"unloading\",\"arrival\":0,\"length\":30,\"weight\":1,\"deadline\":37,\"position\":0,\"modes\":[{\"quay\":\"bulk\",\"handling\":1,\"start_windows\":[[0,0]],\"sailing_windows\":[[1,75],[80,100000000]],\"work\":{\"resource\":\"unloaders of bulk\",\"amount\":97292509,\"paces\":[1000000,1900000,2707500],\"least\":2}}],\"alongside\":true},{\"id\":\"pinned\",\"arrival\":7,\"length\":22,\"weight\":1,\"position\":64,\"modes\":[{\"quay\":\"main\",\"handling\":1,\"start_windows\":[[7,7]],\"sailing_windows\":[[1,75],[80,100000000]],\"work\":{\"resource\":\"unloaders of main\",\"amount\":10000000,\"paces\":[1000000],\"least\":1}}]},{\"id\":\"requested\",\"arrival\":8,\"length\":14,\"weight\":1,\"position\":31,\"modes\":[{\"quay\":\"main\",\"handling\":1,\"start_windows\":[[8,8]],\"sailing_windows\":[[1,36]],\"work\":{\"resource\":\"unloaders of main\",\"amount\":6000000,\"paces\":[1000000],\"least\":1}}]},{\"id\":\"promised\",\"arrival\":15,\"length\":22,\"weight\":1,\"position\":30,\"modes\":[{\"quay\":\"bulk\",\"handling\":1,\"start_windows\":[[15,15]],\"sailing_windows\":[[1,75],[80,100000000]],\"work\":{\"resource\":\"unloaders of bulk\",\"amount\":9000000,\"paces\":[1000000],\"least\":1}}]},{\"id\":\"queued\",\"arrival\":17,\"length\":72,\"weight\":1,\"modes\":[{\"quay\":\"main\",\"handling\":1,\"start_windows\":[[17,74],[79,100000000]],\"sailing_windows\":[[1,75],[80,100000000]],\"work\":{\"resource\":\"unloaders of main\",\"amount\":20000000,\"paces\":[1000000],\"least\":1}}]},{\"id\":\"following\",\"arrival\":35,\"length\":22,\"weight\":1,\"start_windows\":[[37,100000000]],\"modes\":[{\"quay\":\"bulk\",\"handling\":1,\"start_windows\":[[35,74],[79,100000000]],\"sailing_windows\":[[1,75],[80,100000000]],\"work\":{\"resource\":\"unloaders of bulk\",\"amount\":38000000,\"paces\":[1000000,1900000],\"least\":1}}]},{\"id\":\"expected\",\"arrival\":45,\"length\":22,\"weight\":1,\"modes\":[{\"quay\":\"main\",\"handling\":1,\"start_windows\":[[45,74],[79,100000000]],\"sailing_windows\":[[1,75],[80,100000000]],\"work\":{\"resource\":\"unloaders of main\",\"amount\":10000000,\"paces\":[1000000],\"least\":1}}]}],\"blocked\":[{\"quay\":\"\\u4e8c\\u53f7\",\"position\":0,\"length\":23,\"start\":0,\"end\":4},{\"quay\":\"main\",\"position\":0,\"length\":31,\"start\":0,\"end\":17},{\"quay\":\"main\",\"position\":43,\"length\":22,\"start\":0,\"end\":1},{\"quay\":\"spare\",\"position\":0,\"length\":6,\"start\":0,\"end\":66},{\"quay\":\"main\",\"position\":0,\"length\":30,\"start\":19,\"end\":27},{\"quay\":\"\\u4e8c\\u53f7\",\"position\":0,\"length\":24,\"start\":55,\"end\":65}],\"name\":\"2026-03-03\",\"resources\":[{\"id\":\"unloaders of bulk\",\"capacity\":4},{\"id\":\"unloaders of main\",\"capacity\":9}],\"reserved\":[{\"resource\":\"unloaders of main\",\"amount\":3,\"start\":0,\"end\":16}],\"outages\":[{\"resource\":\"unloaders of bulk\",\"amount\":1,\"start\":5,\"end\":9}]}','[{\"vessel\": \"unloading\", \"quay\": \"bulk\", \"position\": 0, \"start\": 0, \"mode\": 0, \"spells\": [[3, 36]]}, {\"vessel\": \"pinned\", \"quay\": \"main\", \"position\": 64, \"start\": 7, \"mode\": 0, \"spells\": [[1, 10]]}, {\"vessel\": \"requested\", \"quay\": \"main\", \"position\": 31, \"start\": 8, \"mode\": 0, \"spells\": [[1, 6]]}, {\"vessel\": \"promised\", \"quay\": \"bulk\", \"position\": 30, \"start\": 15, \"mode\": 0, \"spells\": [[1, 9]]}, {\"vessel\": \"queued\", \"quay\": \"main\", \"position\": 0, \"start\": 27, \"mode\": 0, \"spells\": [[1, 20]]}, {\"vessel\": \"following\", \"quay\": \"bulk\", \"position\": 0, \"start\": 37, \"mode\": 0, \"spells\": [[2, 20]]}, {\"vessel\": \"expected\", \"quay\": \"main\", \"position\": 0, \"start\": 48, \"mode\": 0, \"spells\": [[1, 10]]}]','[{\"vessel\": \"unloading\", \"quay\": \"bulk\", \"position\": 0, \"start\": 0, \"mode\": 0, \"spells\": [[3, 36]]}, {\"vessel\": \"pinned\", \"quay\": \"main\", \"position\": 64, \"start\": 7, \"mode\": 0, \"spells\": [[1, 10]]}, {\"vessel\": \"requested\", \"quay\": \"main\", \"position\": 31, \"start\": 8, \"mode\": 0, \"spells\": [[1, 6]]}, {\"vessel\": \"promised\", \"quay\": \"bulk\", \"position\": 30, \"start\": 15, \"mode\": 0, \"spells\": [[1, 9]]}, {\"vessel\": \"queued\", \"quay\": \"main\", \"position\": 0, \"start\": 27, \"mode\": 0, \"spells\": [[1, 20]]}, {\"vessel\": \"following\", \"quay\": \"bulk\", \"position\": 0, \"start\": 37, \"mode\": 0, \"spells\": [[2, 20]]}, {\"vessel\": \"expected\", \"quay\": \"main\", \"position\": 0, \"start\": 48, \"mode\": 0, \"spells\": [[1, 10]]}]',0,60,1);
/*!40000 ALTER TABLE `run_inputs` ENABLE KEYS */;
DROP TABLE IF EXISTS `run_spells`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `run_spells` (
  `run_id` int(11) NOT NULL,
  `call_id` varchar(190) NOT NULL,
  `starts_at` datetime NOT NULL,
  `ends_at` datetime NOT NULL,
  `starts_at_local` datetime NOT NULL,
  `quay` varchar(190) NOT NULL,
  `unloaders` int(11) NOT NULL,
  `min_unloaders` int(11) NOT NULL,
  `max_unloaders` int(11) NOT NULL,
  `quay_unloaders` int(11) NOT NULL,
  `joined_ends_at` datetime DEFAULT NULL,
  `joined_ends_at_local` datetime DEFAULT NULL,
  `unloaders_out` int(11) DEFAULT NULL,
  `planned_unloaders` int(11) DEFAULT NULL,
  PRIMARY KEY (`run_id`,`call_id`,`starts_at`),
  CONSTRAINT `fk_run_spells_run_id` FOREIGN KEY (`run_id`) REFERENCES `runs` (`run_id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `run_spells` DISABLE KEYS */;
INSERT INTO `run_spells` VALUES
(1,'cancelled','2026-03-02 14:00:00','2026-03-03 00:00:00','2026-03-02 14:00:00','main',1,1,1,9,'2026-03-03 00:00:00','2026-03-03 00:00:00',0,1),
(1,'deep','2026-03-02 09:00:00','2026-03-03 16:23:40','2026-03-02 09:00:00','main',3,1,3,9,'2026-03-03 16:23:40','2026-03-03 16:23:40',0,3),
(1,'expected','2026-03-05 07:00:00','2026-03-05 17:00:00','2026-03-05 07:00:00','main',1,1,1,9,'2026-03-05 17:00:00','2026-03-05 17:00:00',0,1),
(1,'following','2026-03-04 20:00:00','2026-03-05 16:00:00','2026-03-04 20:00:00','bulk',2,1,2,4,'2026-03-05 16:00:00','2026-03-05 16:00:00',0,2),
(1,'late','2026-03-02 10:00:00','2026-03-02 20:00:00','2026-03-02 10:00:00','main',1,1,1,9,'2026-03-02 20:00:00','2026-03-02 20:00:00',0,1),
(1,'pinned','2026-03-03 14:00:00','2026-03-04 00:00:00','2026-03-03 14:00:00','main',1,1,1,9,'2026-03-04 00:00:00','2026-03-04 00:00:00',0,1),
(1,'promised','2026-03-03 22:00:00','2026-03-04 07:00:00','2026-03-03 22:00:00','bulk',1,1,1,4,'2026-03-04 07:00:00','2026-03-04 07:00:00',0,1),
(1,'queued','2026-03-04 10:00:00','2026-03-05 06:00:00','2026-03-04 10:00:00','main',1,1,1,9,'2026-03-05 06:00:00','2026-03-05 06:00:00',0,1),
(1,'released','2026-03-03 02:00:00','2026-03-03 05:00:00','2026-03-03 02:00:00','main',1,1,1,9,'2026-03-03 05:00:00','2026-03-03 05:00:00',0,1),
(1,'requested','2026-03-03 15:00:00','2026-03-03 21:00:00','2026-03-03 15:00:00','main',1,1,1,9,'2026-03-03 21:00:00','2026-03-03 21:00:00',0,1),
(1,'sailed','2026-03-02 06:00:00','2026-03-02 08:00:00','2026-03-02 06:00:00','main',1,1,1,9,'2026-03-02 08:00:00','2026-03-02 08:00:00',0,1),
(1,'slower','2026-03-02 22:00:00','2026-03-03 02:00:00','2026-03-02 22:00:00','main',1,1,1,9,'2026-03-03 02:00:00','2026-03-03 02:00:00',0,1),
(1,'unloaded','2026-03-02 06:00:00','2026-03-02 08:30:00','2026-03-02 06:00:00','bulk',2,1,2,4,'2026-03-02 08:30:00','2026-03-02 08:30:00',0,2),
(1,'unloading','2026-03-02 22:00:00','2026-03-03 12:00:00','2026-03-02 22:00:00','bulk',3,2,3,4,'2026-03-04 18:19:17','2026-03-04 18:19:17',0,3),
(1,'unloading','2026-03-03 12:00:00','2026-03-03 16:00:00','2026-03-03 12:00:00','bulk',3,2,3,4,NULL,NULL,1,3),
(1,'unloading','2026-03-03 16:00:00','2026-03-04 18:19:17','2026-03-03 16:00:00','bulk',3,2,3,4,NULL,NULL,0,3),
(2,'deep','2026-03-02 09:30:00','2026-03-03 16:53:40','2026-03-02 09:30:00','main',3,1,3,9,'2026-03-03 16:53:40','2026-03-03 16:53:40',0,3),
(2,'expected','2026-03-05 07:00:00','2026-03-05 17:00:00','2026-03-05 07:00:00','main',1,1,1,9,'2026-03-05 17:00:00','2026-03-05 17:00:00',0,1),
(2,'following','2026-03-04 20:00:00','2026-03-05 16:00:00','2026-03-04 20:00:00','bulk',2,1,2,4,'2026-03-05 16:00:00','2026-03-05 16:00:00',0,2),
(2,'late','2026-03-02 21:00:00','2026-03-03 07:00:00','2026-03-02 21:00:00','main',1,1,1,9,'2026-03-03 07:00:00','2026-03-03 07:00:00',0,1),
(2,'pinned','2026-03-03 14:00:00','2026-03-04 00:00:00','2026-03-03 14:00:00','main',1,1,1,9,'2026-03-04 00:00:00','2026-03-04 00:00:00',0,1),
(2,'promised','2026-03-03 22:00:00','2026-03-04 07:00:00','2026-03-03 22:00:00','bulk',1,1,1,4,'2026-03-04 07:00:00','2026-03-04 07:00:00',0,1),
(2,'queued','2026-03-04 10:00:00','2026-03-05 06:00:00','2026-03-04 10:00:00','main',1,1,1,9,'2026-03-05 06:00:00','2026-03-05 06:00:00',0,1),
(2,'released','2026-03-03 02:00:00','2026-03-03 05:00:00','2026-03-03 02:00:00','main',1,1,1,9,'2026-03-03 05:00:00','2026-03-03 05:00:00',0,1),
(2,'requested','2026-03-03 15:00:00','2026-03-03 21:00:00','2026-03-03 15:00:00','main',1,1,1,9,'2026-03-03 21:00:00','2026-03-03 21:00:00',0,1),
(2,'sailed','2026-03-02 06:15:00','2026-03-02 08:00:00','2026-03-02 06:15:00','main',1,1,1,9,'2026-03-02 08:30:00','2026-03-02 08:30:00',0,1),
(2,'sailed','2026-03-02 08:00:00','2026-03-02 08:30:00','2026-03-02 08:00:00','main',1,1,1,9,NULL,NULL,0,NULL),
(2,'slower','2026-03-02 22:00:00','2026-03-03 02:30:00','2026-03-02 22:00:00','main',1,1,1,9,'2026-03-03 02:30:00','2026-03-03 02:30:00',0,1),
(2,'unloaded','2026-03-02 06:00:00','2026-03-02 08:30:00','2026-03-02 06:00:00','bulk',2,1,2,4,'2026-03-02 08:45:00','2026-03-02 08:45:00',0,2),
(2,'unloaded','2026-03-02 08:30:00','2026-03-02 08:45:00','2026-03-02 08:30:00','bulk',2,1,2,4,NULL,NULL,0,NULL),
(3,'expected','2026-03-05 07:00:00','2026-03-05 17:00:00','2026-03-05 07:00:00','main',1,1,1,9,'2026-03-05 17:00:00','2026-03-05 17:00:00',0,1),
(3,'following','2026-03-04 20:00:00','2026-03-05 16:00:00','2026-03-04 20:00:00','bulk',2,1,2,4,'2026-03-05 16:00:00','2026-03-05 16:00:00',0,2),
(3,'pinned','2026-03-03 14:00:00','2026-03-04 00:00:00','2026-03-03 14:00:00','main',1,1,1,9,'2026-03-04 00:00:00','2026-03-04 00:00:00',0,1),
(3,'promised','2026-03-03 22:00:00','2026-03-04 07:00:00','2026-03-03 22:00:00','bulk',1,1,1,4,'2026-03-04 07:00:00','2026-03-04 07:00:00',0,1),
(3,'queued','2026-03-04 10:00:00','2026-03-05 06:00:00','2026-03-04 10:00:00','main',1,1,1,9,'2026-03-05 06:00:00','2026-03-05 06:00:00',0,1),
(3,'requested','2026-03-03 15:00:00','2026-03-03 21:00:00','2026-03-03 15:00:00','main',1,1,1,9,'2026-03-03 21:00:00','2026-03-03 21:00:00',0,1),
(4,'deep','2026-03-02 10:00:00','2026-03-03 23:00:00','2026-03-02 10:00:00','main',3,1,3,9,'2026-03-03 23:00:00','2026-03-03 23:00:00',0,3),
(4,'expected','2026-03-05 07:00:00','2026-03-05 17:00:00','2026-03-05 07:00:00','main',1,1,1,9,'2026-03-05 17:00:00','2026-03-05 17:00:00',0,1),
(4,'following','2026-03-04 20:00:00','2026-03-05 16:00:00','2026-03-04 20:00:00','bulk',2,1,2,4,'2026-03-05 16:00:00','2026-03-05 16:00:00',0,2),
(4,'queued','2026-03-04 10:00:00','2026-03-05 06:00:00','2026-03-04 10:00:00','main',1,1,1,9,'2026-03-05 06:00:00','2026-03-05 06:00:00',0,1),
(4,'unloading','2026-03-02 22:00:00','2026-03-03 12:00:00','2026-03-02 22:00:00','bulk',3,2,3,4,'2026-03-04 18:56:04','2026-03-04 18:56:04',0,3),
(4,'unloading','2026-03-03 12:00:00','2026-03-03 16:00:00','2026-03-03 12:00:00','bulk',3,2,3,4,NULL,NULL,1,3),
(4,'unloading','2026-03-03 16:00:00','2026-03-04 18:56:04','2026-03-03 16:00:00','bulk',3,2,3,4,NULL,NULL,0,3);
/*!40000 ALTER TABLE `run_spells` ENABLE KEYS */;
DROP TABLE IF EXISTS `run_stocks`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `run_stocks` (
  `run_id` int(11) NOT NULL,
  `cargo` varchar(190) NOT NULL,
  `minimum_tonnes` double NOT NULL,
  `days_of_cover` double DEFAULT NULL,
  `lowest_tonnes` double NOT NULL,
  `lowest_at` datetime NOT NULL,
  `short_from` datetime DEFAULT NULL,
  `levels` longtext NOT NULL,
  PRIMARY KEY (`run_id`,`cargo`),
  CONSTRAINT `fk_run_stocks_run_id` FOREIGN KEY (`run_id`) REFERENCES `runs` (`run_id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `run_stocks` DISABLE KEYS */;
INSERT INTO `run_stocks` VALUES
(1,'ore',0,7.5,190000,'2026-03-09 06:00:00',NULL,'[[\"2026-03-02 06:00:00+00:00\", 300000.0], [\"2026-03-02 09:00:00+00:00\", 295000.0], [\"2026-03-03 16:23:40+00:00\", 412675.926], [\"2026-03-09 06:00:00+00:00\", 190000.0]]'),
(2,'ore',0,7.375,185000,'2026-03-09 09:00:00',NULL,'[[\"2026-03-02 09:00:00+00:00\", 295000.0], [\"2026-03-02 09:30:00+00:00\", 294166.667], [\"2026-03-03 16:53:40+00:00\", 411842.593], [\"2026-03-09 09:00:00+00:00\", 185000.0]]'),
(3,'ore',0,9.275172525,150000,'2026-03-10 06:00:00',NULL,'[[\"2026-03-03 06:00:00+00:00\", 371006.901], [\"2026-03-03 16:53:40+00:00\", 411842.593], [\"2026-03-10 06:00:00+00:00\", 150000.0]]'),
(4,'ore',0,8.8338964,149166.667,'2026-03-10 06:30:00',NULL,'[[\"2026-03-03 06:30:00+00:00\", 353355.856], [\"2026-03-03 23:00:00+00:00\", 401666.667], [\"2026-03-10 06:30:00+00:00\", 149166.667]]');
/*!40000 ALTER TABLE `run_stocks` ENABLE KEYS */;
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
  `unloaders` int(11) DEFAULT NULL,
  `unloaders_lost` int(11) DEFAULT NULL,
  `work_hours` double DEFAULT NULL,
  `work_done` double DEFAULT NULL,
  `work_ends_at` datetime DEFAULT NULL,
  `began_at` datetime DEFAULT NULL,
  `missed_at` datetime DEFAULT NULL,
  PRIMARY KEY (`run_id`,`call_id`),
  CONSTRAINT `fk_run_tentative_run_id` FOREIGN KEY (`run_id`) REFERENCES `runs` (`run_id`),
  CONSTRAINT `run_tentative_stay_is_not_empty` CHECK (`to_m` > `from_m` and `depart_at` > `berth_at`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `run_tentative` DISABLE KEYS */;
INSERT INTO `run_tentative` VALUES
(1,'expected','MV expected','main',10,210,'2026-03-05 07:00:00','2026-03-05 17:00:00','2026-03-05 07:00:00','2026-03-05 17:00:00','2026-03-05 04:00:00',1,'planned','','Quay bulk is ruled out: it takes only certain cargoes, and the call names none.\nQuay spare is ruled out: it is 60 m long and the vessel 200 m.\nQuay 二号 is ruled out: it takes only certain cargoes, and the call names none.\nIt waits for MV queued (queued) to leave at 2026-03-05 06:00.',1,NULL,10,NULL,NULL,NULL,NULL),
(1,'following','MV following','bulk',10,210,'2026-03-04 20:00:00','2026-03-05 16:00:00','2026-03-04 20:00:00','2026-03-05 16:00:00','2026-03-04 18:00:00',1,'planned','','Quay main is ruled out: it is not among the call\'s quays.\nQuay spare is ruled out: it is not among the call\'s quays.\nQuay 二号 is ruled out: it is not among the call\'s quays.\nIt waits for MV unloading (unloading) to leave at 2026-03-04 18:19.\nIt waits for MV unloading (unloading), which it follows.',2,NULL,20,NULL,NULL,NULL,NULL),
(1,'pinned','MV pinned','main',650,850,'2026-03-03 14:00:00','2026-03-04 00:00:00','2026-03-03 14:00:00','2026-03-04 00:00:00','2026-03-03 12:00:00',1,'planned','main|650.0|2026-03-03 14:00:00+00:00|None','Quay bulk is ruled out: the call is pinned to main.\nQuay spare is ruled out: the call is pinned to main.\nQuay 二号 is ruled out: the call is pinned to main.\nIt berths at its pinned time.',1,NULL,10,NULL,NULL,NULL,NULL),
(1,'promised','MV promised','bulk',310,510,'2026-03-03 22:00:00','2026-03-04 07:00:00','2026-03-03 22:00:00','2026-03-04 07:00:00','2026-03-03 22:00:00',1,'planned','','Quay main is ruled out: it is not among the call\'s quays.\nQuay spare is ruled out: it is not among the call\'s quays.\nQuay 二号 is ruled out: it is not among the call\'s quays.\nIt berths on arrival.',1,NULL,9,NULL,NULL,NULL,NULL),
(1,'queued','MV queued','main',10,710,'2026-03-04 10:00:00','2026-03-05 06:00:00','2026-03-04 10:00:00','2026-03-05 06:00:00','2026-03-04 00:00:00',1,'planned','','Quay bulk is ruled out: it takes only certain cargoes, and the call names none.\nQuay spare is ruled out: it is 60 m long and the vessel 700 m.\nQuay 二号 is ruled out: it is 240 m long and the vessel 700 m.\nIt waits for MV pinned (pinned) to leave at 2026-03-04 00:00.\nIt waits for the end of the closure of main (works) from 2026-03-04 02:00 to 2026-03-04 10:00.',1,NULL,20,NULL,NULL,NULL,NULL),
(1,'requested','MV requested','main',320,440,'2026-03-03 15:00:00','2026-03-03 21:00:00','2026-03-03 15:00:00','2026-03-03 21:00:00','2026-03-03 15:00:00',1,'planned','None|None|None|2026-03-04 18:00:00+00:00','Quay bulk is ruled out: it takes only certain cargoes, and the call names none.\nQuay spare is ruled out: it is 60 m long and the vessel 120 m.\nQuay 二号 is ruled out: it takes only certain cargoes, and the call names none.\nIt berths on arrival.',1,NULL,6,NULL,NULL,NULL,NULL),
(2,'expected','MV expected','main',10,210,'2026-03-05 07:00:00','2026-03-05 17:00:00','2026-03-05 07:00:00','2026-03-05 17:00:00','2026-03-05 04:00:00',1,'planned','','Quay bulk is ruled out: it takes only certain cargoes, and the call names none.\nQuay spare is ruled out: it is 60 m long and the vessel 200 m.\nQuay 二号 is ruled out: it takes only certain cargoes, and the call names none.\nIt waits for MV queued (queued) to leave at 2026-03-05 06:00.',1,NULL,10,NULL,NULL,NULL,NULL),
(2,'following','MV following','bulk',10,210,'2026-03-04 20:00:00','2026-03-05 16:00:00','2026-03-04 20:00:00','2026-03-05 16:00:00','2026-03-04 18:00:00',1,'planned','','Quay main is ruled out: it is not among the call\'s quays.\nQuay spare is ruled out: it is not among the call\'s quays.\nQuay 二号 is ruled out: it is not among the call\'s quays.\nIt waits for MV unloading (unloading) to leave at 2026-03-04 18:19.\nIt waits for MV unloading (unloading), which it follows.',2,NULL,20,NULL,NULL,NULL,NULL),
(2,'pinned','MV pinned','main',650,850,'2026-03-03 14:00:00','2026-03-04 00:00:00','2026-03-03 14:00:00','2026-03-04 00:00:00','2026-03-03 12:00:00',1,'planned','main|650.0|2026-03-03 14:00:00+00:00|None','Quay bulk is ruled out: the call is pinned to main.\nQuay spare is ruled out: the call is pinned to main.\nQuay 二号 is ruled out: the call is pinned to main.\nIt berths at its pinned time.',1,NULL,10,NULL,NULL,NULL,NULL),
(2,'promised','MV promised','bulk',310,510,'2026-03-03 22:00:00','2026-03-04 07:00:00','2026-03-03 22:00:00','2026-03-04 07:00:00','2026-03-03 22:00:00',1,'planned','','Quay main is ruled out: it is not among the call\'s quays.\nQuay spare is ruled out: it is not among the call\'s quays.\nQuay 二号 is ruled out: it is not among the call\'s quays.\nIt berths on arrival.',1,NULL,9,NULL,NULL,NULL,NULL),
(2,'queued','MV queued','main',10,710,'2026-03-04 10:00:00','2026-03-05 06:00:00','2026-03-04 10:00:00','2026-03-05 06:00:00','2026-03-04 00:00:00',1,'planned','','Quay bulk is ruled out: it takes only certain cargoes, and the call names none.\nQuay spare is ruled out: it is 60 m long and the vessel 700 m.\nQuay 二号 is ruled out: it is 240 m long and the vessel 700 m.\nIt waits for MV pinned (pinned) to leave at 2026-03-04 00:00.\nIt waits for the end of the closure of main (works) from 2026-03-04 02:00 to 2026-03-04 10:00.',1,NULL,20,NULL,NULL,NULL,NULL),
(2,'requested','MV requested','main',320,440,'2026-03-03 15:00:00','2026-03-03 21:00:00','2026-03-03 15:00:00','2026-03-03 21:00:00','2026-03-03 15:00:00',1,'planned','None|None|None|2026-03-04 18:00:00+00:00','Quay bulk is ruled out: it takes only certain cargoes, and the call names none.\nQuay spare is ruled out: it is 60 m long and the vessel 120 m.\nQuay 二号 is ruled out: it takes only certain cargoes, and the call names none.\nIt berths on arrival.',1,NULL,6,NULL,NULL,NULL,NULL),
(3,'expected','MV expected','main',10,210,'2026-03-05 07:00:00','2026-03-05 17:00:00','2026-03-05 07:00:00','2026-03-05 17:00:00','2026-03-05 04:00:00',1,'planned','','Quay bulk is ruled out: it takes only certain cargoes, and the call names none.\nQuay spare is ruled out: it is 60 m long and the vessel 200 m.\nQuay 二号 is ruled out: it takes only certain cargoes, and the call names none.\nIt waits for MV queued (queued) to leave at 2026-03-05 06:00.',1,NULL,10,NULL,NULL,NULL,NULL),
(3,'following','MV following','bulk',10,210,'2026-03-04 20:00:00','2026-03-05 16:00:00','2026-03-04 20:00:00','2026-03-05 16:00:00','2026-03-04 18:00:00',1,'planned','','Quay main is ruled out: it is not among the call\'s quays.\nQuay spare is ruled out: it is not among the call\'s quays.\nQuay 二号 is ruled out: it is not among the call\'s quays.\nIt waits for MV unloading (unloading) to leave at 2026-03-04 18:19.\nIt waits for MV unloading (unloading), which it follows.',2,NULL,20,NULL,NULL,NULL,NULL),
(3,'queued','MV queued','main',10,710,'2026-03-04 10:00:00','2026-03-05 06:00:00','2026-03-04 10:00:00','2026-03-05 06:00:00','2026-03-04 00:00:00',1,'planned','','Quay bulk is ruled out: it takes only certain cargoes, and the call names none.\nQuay spare is ruled out: it is 60 m long and the vessel 700 m.\nQuay 二号 is ruled out: it is 240 m long and the vessel 700 m.\nIt waits for MV pinned (pinned) to leave at 2026-03-04 00:00.\nIt waits for the end of the closure of main (works) from 2026-03-04 02:00 to 2026-03-04 10:00.',1,NULL,20,NULL,NULL,NULL,NULL),
(4,'expected','MV expected','main',10,210,'2026-03-05 07:00:00','2026-03-05 17:00:00','2026-03-05 07:00:00','2026-03-05 17:00:00','2026-03-05 04:00:00',1,'planned','','Quay bulk is ruled out: it takes only certain cargoes, and the call names none.\nQuay spare is ruled out: it is 60 m long and the vessel 200 m.\nQuay 二号 is ruled out: it takes only certain cargoes, and the call names none.\nIt waits for MV queued (queued) to leave at 2026-03-05 06:00.',1,NULL,10,NULL,NULL,NULL,NULL),
(4,'following','MV following','bulk',10,210,'2026-03-04 20:00:00','2026-03-05 16:00:00','2026-03-04 20:00:00','2026-03-05 16:00:00','2026-03-04 18:00:00',1,'planned','','Quay main is ruled out: it is not among the call\'s quays.\nQuay spare is ruled out: it is not among the call\'s quays.\nQuay 二号 is ruled out: it is not among the call\'s quays.\nIt waits for MV unloading (unloading) to leave at 2026-03-04 18:56.\nIt waits for MV unloading (unloading), which it follows.',2,NULL,20,NULL,NULL,NULL,NULL),
(4,'queued','MV queued','main',10,710,'2026-03-04 10:00:00','2026-03-05 06:00:00','2026-03-04 10:00:00','2026-03-05 06:00:00','2026-03-04 00:00:00',1,'planned','','Quay bulk is ruled out: it takes only certain cargoes, and the call names none.\nQuay spare is ruled out: it is 60 m long and the vessel 700 m.\nQuay 二号 is ruled out: it is 240 m long and the vessel 700 m.\nIt waits for MV pinned (pinned) to leave at 2026-03-04 00:00.\nIt waits for the end of the closure of main (works) from 2026-03-04 02:00 to 2026-03-04 10:00.',1,NULL,20,NULL,NULL,NULL,NULL);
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
(1,'giant','MV giant','No quay suits it. Not bulk: it is 700 m long and the vessel 2000 m. Not main: it is 900 m long and the vessel 2000 m. Not spare: it is 60 m long and the vessel 2000 m. Not 二号: it is 240 m long and the vessel 2000 m.'),
(1,'somewhere','MV somewhere','It is reported alongside, so all of spare is held for it until berthed_from_m says where.'),
(2,'giant','MV giant','No quay suits it. Not bulk: it is 700 m long and the vessel 2000 m. Not main: it is 900 m long and the vessel 2000 m. Not spare: it is 60 m long and the vessel 2000 m. Not 二号: it is 240 m long and the vessel 2000 m.'),
(2,'somewhere','MV somewhere','It is reported alongside, so all of spare is held for it until berthed_from_m says where.'),
(3,'giant','MV giant','No quay suits it. Not bulk: it is 700 m long and the vessel 2000 m. Not main: it is 900 m long and the vessel 2000 m. Not spare: it is 60 m long and the vessel 2000 m. Not 二号: it is 240 m long and the vessel 2000 m.'),
(3,'somewhere','MV somewhere','It is reported alongside, so all of spare is held for it until berthed_from_m says where.'),
(4,'giant','MV giant','No quay suits it. Not bulk: it is 700 m long and the vessel 2000 m. Not main: it is 900 m long and the vessel 2000 m. Not spare: it is 60 m long and the vessel 2000 m. Not 二号: it is 240 m long and the vessel 2000 m.'),
(4,'somewhere','MV somewhere','It is reported alongside, so all of spare is held for it until berthed_from_m says where.');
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
  `live_since` datetime DEFAULT NULL,
  `restores_revision` int(11) DEFAULT NULL,
  PRIMARY KEY (`run_id`),
  UNIQUE KEY `uq_runs_planning_day` (`planning_day`,`revision`),
  KEY `ix_runs_send_after_epoch_s` (`send_after_epoch_s`),
  CONSTRAINT `runs_only_committed_has_revision` CHECK (`status` = 'committed' = (`revision` is not null))
) ENGINE=InnoDB AUTO_INCREMENT=5 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `runs` DISABLE KEYS */;
INSERT INTO `runs` VALUES
(1,'2026-03-02',0,'committed','2026-03-02 06:00:00','2026-03-02 06:00:00','2026-03-03 06:00:00','2026-03-02 06:00:00','2026-03-05 06:00:00','lr','optimal',563.5,563.5,0,0.13720892700007425,NULL,NULL,0,NULL,NULL),
(2,'2026-03-02',1,'committed','2026-03-02 09:00:00','2026-03-02 06:00:00','2026-03-03 06:00:00','2026-03-02 09:00:00','2026-03-05 09:00:00','lr','optimal',482.552,482.552,0,0.15369575599993368,NULL,NULL,0,NULL,NULL),
(3,'2026-03-03',0,'committed','2026-03-03 06:00:00','2026-03-03 06:00:00','2026-03-04 06:00:00','2026-03-03 06:00:00','2026-03-06 06:00:00','lr','optimal',278,278,0,0.07459830500010867,NULL,NULL,0,NULL,NULL),
(4,'2026-03-03',1,'committed','2026-03-03 06:30:00','2026-03-03 06:00:00','2026-03-04 06:00:00','2026-03-03 07:00:00','2026-03-06 07:00:00','lr','optimal',133,133,0,0.05473004700002093,NULL,NULL,0,NULL,NULL);
/*!40000 ALTER TABLE `runs` ENABLE KEYS */;
DROP TABLE IF EXISTS `stock_outlook`;
/*!50001 DROP VIEW IF EXISTS `stock_outlook`*/;
SET @saved_cs_client     = @@character_set_client;
SET character_set_client = utf8mb4;
/*!50001 CREATE VIEW `stock_outlook` AS SELECT
 NULL AS `cargo`,
 NULL AS `days_of_cover`,
 NULL AS `lowest_tonnes`,
 NULL AS `lowest_at`,
 NULL AS `short_from` */;
SET character_set_client = @saved_cs_client;
DROP TABLE IF EXISTS `stocks`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `stocks` (
  `cargo` varchar(190) NOT NULL,
  `tonnes` double NOT NULL,
  `counted_at` datetime NOT NULL,
  `use_tpd` double NOT NULL,
  `minimum_tonnes` double DEFAULT NULL,
  `shortage_cost_per_day` double DEFAULT NULL,
  PRIMARY KEY (`cargo`),
  CONSTRAINT `stocks_tonnes_is_a_number_from_0` CHECK (`tonnes` >= 0 and `tonnes` < 1e15),
  CONSTRAINT `stocks_use_tpd_is_a_number_from_0` CHECK (`use_tpd` >= 0 and `use_tpd` < 1e15),
  CONSTRAINT `stocks_minimum_tonnes_is_a_number_from_0` CHECK (`minimum_tonnes` >= 0 and `minimum_tonnes` < 1e15),
  CONSTRAINT `stocks_shortage_cost_per_day_is_a_number_from_0` CHECK (`shortage_cost_per_day` >= 0 and `shortage_cost_per_day` < 1e15)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `stocks` DISABLE KEYS */;
INSERT INTO `stocks` VALUES
('ore',300000,'2026-03-02 06:00:00',40000,NULL,NULL);
/*!40000 ALTER TABLE `stocks` ENABLE KEYS */;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_general_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'STRICT_ALL_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
/*!50003 CREATE*/ /*!50017 */ /*!50003 TRIGGER watch_stocks_insert AFTER insert ON stocks FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END 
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
/*!50003 SET sql_mode              = 'STRICT_ALL_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
/*!50003 CREATE*/ /*!50017 */ /*!50003 TRIGGER watch_stocks_update AFTER update ON stocks FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END 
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
/*!50003 SET sql_mode              = 'STRICT_ALL_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
/*!50003 CREATE*/ /*!50017 */ /*!50003 TRIGGER watch_stocks_delete AFTER delete ON stocks FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END 
*/;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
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
 NULL AS `basis`,
 NULL AS `unloaders`,
 NULL AS `work_ends_at` */;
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
/*!50003 SET sql_mode              = 'STRICT_ALL_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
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
/*!50003 SET sql_mode              = 'STRICT_ALL_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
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
/*!50003 SET sql_mode              = 'STRICT_ALL_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
/*!50003 CREATE*/ /*!50017 */ /*!50003 TRIGGER IF NOT EXISTS watch_tides_delete AFTER delete ON tides FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END 
*/;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
DROP TABLE IF EXISTS `unloader_plan`;
/*!50001 DROP VIEW IF EXISTS `unloader_plan`*/;
SET @saved_cs_client     = @@character_set_client;
SET character_set_client = utf8mb4;
/*!50001 CREATE VIEW `unloader_plan` AS SELECT
 NULL AS `call_id`,
 NULL AS `vessel_name`,
 NULL AS `quay`,
 NULL AS `starts_at`,
 NULL AS `ends_at`,
 NULL AS `unloaders`,
 NULL AS `starts_at_local`,
 NULL AS `ends_at_local` */;
SET character_set_client = @saved_cs_client;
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
  `on_hold` tinyint(1) DEFAULT 0,
  `follows` varchar(190) DEFAULT NULL,
  `arrived_at` datetime DEFAULT NULL,
  `ready_at` datetime DEFAULT NULL,
  `shifted_at` datetime DEFAULT NULL,
  `tonnes_left_at` datetime DEFAULT NULL,
  `nor_at` datetime DEFAULT NULL,
  `laytime_ends_at` datetime DEFAULT NULL,
  `sailing_draft_m` double DEFAULT NULL,
  `laytime_hours` double DEFAULT NULL,
  `laytime_tpd` double DEFAULT NULL,
  `tonnes_left` double DEFAULT NULL,
  `demurrage_per_day` double DEFAULT NULL,
  `despatch_per_day` double DEFAULT NULL,
  `turn_hours` double DEFAULT NULL,
  `min_unloaders` int(11) DEFAULT NULL,
  `max_unloaders` int(11) DEFAULT NULL,
  PRIMARY KEY (`call_id`),
  KEY `ix_vessel_calls_eta` (`eta`),
  KEY `ix_vessel_calls_departed_at` (`departed_at`),
  KEY `fk_vessel_calls_berthed_quay` (`berthed_quay`),
  KEY `fk_vessel_calls_pinned_quay` (`pinned_quay`),
  KEY `ix_vessel_calls_follows` (`follows`),
  CONSTRAINT `fk_vessel_calls_berthed_quay` FOREIGN KEY (`berthed_quay`) REFERENCES `quays` (`name`) ON UPDATE CASCADE,
  CONSTRAINT `fk_vessel_calls_pinned_quay` FOREIGN KEY (`pinned_quay`) REFERENCES `quays` (`name`) ON UPDATE CASCADE,
  CONSTRAINT `vessel_calls_call_id_is_not_blank` CHECK (trim(`call_id`) <> '' and octet_length(`call_id`) <= 760),
  CONSTRAINT `vessel_calls_cancelled_is_true_or_false` CHECK (`cancelled` in (1,0)),
  CONSTRAINT `vessel_calls_loa_m_is_a_positive_number` CHECK (`loa_m` > 0 and `loa_m` < 1e15),
  CONSTRAINT `vessel_calls_weight_is_a_positive_number` CHECK (`weight` > 0 and `weight` < 1e15),
  CONSTRAINT `vessel_calls_handling_hours_is_a_positive_number` CHECK (`handling_hours` > 0 and `handling_hours` < 1e15),
  CONSTRAINT `vessel_calls_draft_m_is_a_positive_number` CHECK (`draft_m` > 0 and `draft_m` < 1e15),
  CONSTRAINT `vessel_calls_tonnes_is_a_number_from_0` CHECK (`tonnes` >= 0 and `tonnes` < 1e15),
  CONSTRAINT `vessel_calls_berthed_from_m_is_a_number_from_0` CHECK (`berthed_from_m` >= 0 and `berthed_from_m` < 1e15),
  CONSTRAINT `vessel_calls_pinned_from_m_is_a_number_from_0` CHECK (`pinned_from_m` >= 0 and `pinned_from_m` < 1e15),
  CONSTRAINT `vessel_calls_departed_at_is_after_berthed_at` CHECK (`departed_at` > `berthed_at`),
  CONSTRAINT `vessel_calls_on_hold_is_true_or_false` CHECK (`on_hold` in (1,0)),
  CONSTRAINT `vessel_calls_min_unloaders_is_a_positive_number` CHECK (`min_unloaders` > 0 and `min_unloaders` < 1e15),
  CONSTRAINT `vessel_calls_max_unloaders_is_a_positive_number` CHECK (`max_unloaders` > 0 and `max_unloaders` < 1e15),
  CONSTRAINT `vessel_calls_sailing_draft_m_is_a_positive_number` CHECK (`sailing_draft_m` > 0 and `sailing_draft_m` < 1e15),
  CONSTRAINT `vessel_calls_laytime_hours_is_a_positive_number` CHECK (`laytime_hours` > 0 and `laytime_hours` < 1e15),
  CONSTRAINT `vessel_calls_laytime_tpd_is_a_positive_number` CHECK (`laytime_tpd` > 0 and `laytime_tpd` < 1e15),
  CONSTRAINT `vessel_calls_tonnes_left_is_a_number_from_0` CHECK (`tonnes_left` >= 0 and `tonnes_left` < 1e15),
  CONSTRAINT `vessel_calls_demurrage_per_day_is_a_number_from_0` CHECK (`demurrage_per_day` >= 0 and `demurrage_per_day` < 1e15),
  CONSTRAINT `vessel_calls_despatch_per_day_is_a_number_from_0` CHECK (`despatch_per_day` >= 0 and `despatch_per_day` < 1e15),
  CONSTRAINT `vessel_calls_turn_hours_is_a_number_from_0` CHECK (`turn_hours` >= 0 and `turn_hours` < 1e15)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `vessel_calls` DISABLE KEYS */;
INSERT INTO `vessel_calls` VALUES
('cancelled','MV cancelled',200,'2026-03-02 14:00:00',1,10,NULL,NULL,NULL,NULL,1,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL),
('deep','MV deep',290,'2026-03-02 07:00:00',8.5,NULL,NULL,'ore',170000,17.5,0,'2026-03-02 10:00:00',NULL,NULL,'2026-03-03 23:00:00',NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,30,NULL,NULL,24000,NULL,NULL,NULL,NULL),
('expected','MV expected',200,'2026-03-05 04:00:00',1,10,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL),
('following','MV following',200,'2026-03-04 18:00:00',1,NULL,NULL,'pellets',38000,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,'unloading',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL),
('giant','MV giant',2000,'2026-03-02 11:00:00',1,10,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL),
('late','MV late',200,'2026-03-02 21:00:00',1,10,'9336062',NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL),
('overstays','海丰 O\'Neill',200,'2026-03-02 08:00:00',1,10,NULL,'coal',NULL,NULL,0,'2026-03-02 08:30:00','二号',12,'2026-03-03 04:00:00',NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL),
('pinned','MV pinned',200,'2026-03-03 12:00:00',1,10,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,'main',650,'2026-03-03 14:00:00',NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL),
('promised','MV promised',200,'2026-03-03 22:00:00',1,NULL,NULL,'pellets',9000,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,1),
('queued','MV queued',700,'2026-03-04 00:00:00',1,20,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL),
('released','MV released',100,'2026-03-03 02:00:00',1,3,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL),
('requested','MV requested',120,'2026-03-03 15:00:00',1,6,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'2026-03-04 18:00:00',0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL),
('sailed','MV sailed',100,'2026-03-02 06:00:00',1,2,NULL,NULL,NULL,NULL,0,'2026-03-02 06:15:00',NULL,NULL,NULL,'2026-03-02 08:30:00',NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL),
('slower','MV slower',100,'2026-03-02 22:00:00',1,4.5,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL),
('somewhere','MV somewhere',30,'2026-03-02 06:00:00',1,90,NULL,NULL,NULL,NULL,0,'2026-03-02 06:00:00','spare',NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL),
('unloaded','MV unloaded',200,'2026-03-02 06:00:00',1,NULL,NULL,'pellets',4750,NULL,0,'2026-03-02 06:00:00',NULL,NULL,NULL,'2026-03-02 08:45:00',NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,30000,NULL,18000,9000,NULL,NULL,NULL),
('unloading','MV unloading',280,'2026-03-02 22:00:00',1,NULL,NULL,'pellets',120000,NULL,0,'2026-03-02 22:00:00',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,NULL,'2026-03-02 21:00:00',NULL,NULL,'2026-03-03 06:00:00',NULL,NULL,NULL,NULL,NULL,100000,NULL,NULL,NULL,2,NULL);
/*!40000 ALTER TABLE `vessel_calls` ENABLE KEYS */;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_general_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'STRICT_ALL_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
/*!50003 CREATE*/ /*!50017 */ /*!50003 TRIGGER check_pin_insert BEFORE insert ON vessel_calls FOR EACH ROW BEGIN IF NEW.pinned_quay IS NULL AND NEW.pinned_from_m IS NOT NULL THEN SIGNAL SQLSTATE '23000' SET MYSQL_ERRNO = 4025, MESSAGE_TEXT = 'CONSTRAINT `vessel_calls_pinned_from_m_needs_pinned_quay` failed'; END IF; END 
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
/*!50003 SET sql_mode              = 'STRICT_ALL_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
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
/*!50003 SET sql_mode              = 'STRICT_ALL_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
/*!50003 CREATE*/ /*!50017 */ /*!50003 TRIGGER check_pin_update BEFORE update ON vessel_calls FOR EACH ROW BEGIN IF NEW.pinned_quay IS NULL AND NEW.pinned_from_m IS NOT NULL THEN SIGNAL SQLSTATE '23000' SET MYSQL_ERRNO = 4025, MESSAGE_TEXT = 'CONSTRAINT `vessel_calls_pinned_from_m_needs_pinned_quay` failed'; END IF; END 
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
/*!50003 SET sql_mode              = 'STRICT_ALL_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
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
/*!50003 SET sql_mode              = 'STRICT_ALL_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
/*!50003 CREATE*/ /*!50017 */ /*!50003 TRIGGER IF NOT EXISTS watch_vessel_calls_delete AFTER delete ON vessel_calls FOR EACH ROW BEGIN INSERT INTO watched_calls (call_id) VALUES (''); END 
*/;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
DROP TABLE IF EXISTS `vessels`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `vessels` (
  `vessel_id` int(11) NOT NULL AUTO_INCREMENT,
  `imo` varchar(20) DEFAULT NULL,
  `vessel_name` text NOT NULL,
  `loa_m` double NOT NULL,
  PRIMARY KEY (`vessel_id`),
  CONSTRAINT `vessels_loa_m_is_a_positive_number` CHECK (`loa_m` > 0 and `loa_m` < 1e15)
) ENGINE=InnoDB AUTO_INCREMENT=2 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `vessels` DISABLE KEYS */;
INSERT INTO `vessels` VALUES
(1,'9336062','MV late',200);
/*!40000 ALTER TABLE `vessels` ENABLE KEYS */;
DROP TABLE IF EXISTS `watched_calls`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `watched_calls` (
  `watch_id` bigint(20) NOT NULL AUTO_INCREMENT,
  `call_id` varchar(190) NOT NULL,
  PRIMARY KEY (`watch_id`)
) ENGINE=InnoDB AUTO_INCREMENT=73 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_nopad_bin;
/*!40101 SET character_set_client = @saved_cs_client */;
/*!40000 ALTER TABLE `watched_calls` DISABLE KEYS */;
INSERT INTO `watched_calls` VALUES
(38,'pinned'),
(39,'requested'),
(40,'queued'),
(41,'giant'),
(42,'expected'),
(45,'somewhere'),
(55,'promised'),
(56,'following'),
(61,'sailed'),
(62,'overstays'),
(63,'unloaded'),
(64,'late'),
(66,'slower'),
(67,'released'),
(70,'deep'),
(71,'unloading'),
(72,'');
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
/*!50001 VIEW `commitment_history` AS select `s`.`commitment_id` AS `commitment_id`,`s`.`call_id` AS `call_id`,`s`.`vessel_name` AS `vessel_name`,`s`.`quay` AS `quay`,`s`.`from_m` AS `from_m`,`s`.`to_m` AS `to_m`,`s`.`berth_at` AS `berth_at`,`s`.`depart_at` AS `depart_at`,`s`.`berth_at_local` AS `berth_at_local`,`s`.`depart_at_local` AS `depart_at_local`,`s`.`basis` AS `basis`,`s`.`run_id` AS `run_id`,`made`.`planned_at` AS `committed_at`,`s`.`released_run_id` AS `released_run_id`,`ended`.`planned_at` AS `released_at`,`s`.`release_kind` AS `release_kind`,`s`.`release_reason` AS `release_reason`,`s`.`unloaders` AS `unloaders`,coalesce(`s`.`work_ends_at`,`s`.`depart_at`) AS `work_ends_at` from ((`commitments` `s` join `runs` `made` on(`made`.`run_id` = `s`.`run_id`)) left join `runs` `ended` on(`ended`.`run_id` = `s`.`released_run_id`)) */;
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
/*!50001 VIEW `committed_plan` AS select `s`.`call_id` AS `call_id`,coalesce(`c`.`vessel_name`,`s`.`vessel_name`) AS `vessel_name`,`s`.`quay` AS `quay`,`s`.`from_m` AS `from_m`,`s`.`to_m` AS `to_m`,`s`.`berth_at` AS `berth_at`,`s`.`depart_at` AS `depart_at`,`s`.`berth_at_local` AS `berth_at_local`,`s`.`depart_at_local` AS `depart_at_local`,greatest(0.0,coalesce(case when timestampdiff(SECOND,`c`.`arrived_at`,coalesce(`s`.`began_at`,`s`.`berth_at`)) / 3600e0 >= 0 then timestampdiff(SECOND,`c`.`arrived_at`,coalesce(`s`.`began_at`,`s`.`berth_at`)) / 3600e0 end,timestampdiff(SECOND,`c`.`eta`,coalesce(`s`.`began_at`,`s`.`berth_at`)) / 3600e0,timestampdiff(SECOND,`s`.`eta`,coalesce(`s`.`began_at`,`s`.`berth_at`)) / 3600e0)) AS `wait_hours`,`s`.`run_id` AS `run_id`,`s`.`basis` AS `basis`,`s`.`unloaders` AS `unloaders`,coalesce(`s`.`work_ends_at`,`s`.`depart_at`) AS `work_ends_at` from (`commitments` `s` left join `vessel_calls` `c` on(`c`.`call_id` = `s`.`call_id`)) where `s`.`standing` = 1 */;
/*!50001 SET character_set_client      = @saved_cs_client */;
/*!50001 SET character_set_results     = @saved_cs_results */;
/*!50001 SET collation_connection      = @saved_col_connection */;
/*!50001 DROP VIEW IF EXISTS `demurrage`*/;
/*!50001 SET @saved_cs_client          = @@character_set_client */;
/*!50001 SET @saved_cs_results         = @@character_set_results */;
/*!50001 SET @saved_col_connection     = @@collation_connection */;
/*!50001 SET character_set_client      = utf8mb4 */;
/*!50001 SET character_set_results     = utf8mb4 */;
/*!50001 SET collation_connection      = utf8mb4_general_ci */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013  SQL SECURITY DEFINER */
/*!50001 VIEW `demurrage` AS select `terms`.`call_id` AS `call_id`,`terms`.`vessel_name` AS `vessel_name`,`terms`.`counts_from` + interval round(`terms`.`allowed` * 3600,0) second AS `laytime_ends_at`,`terms`.`work_ends_at` AS `work_ends_at`,round((timestampdiff(SECOND,`terms`.`counts_from`,`terms`.`work_ends_at`) / 3600e0 - `terms`.`allowed`) / 24 * case when timestampdiff(SECOND,`terms`.`counts_from`,`terms`.`work_ends_at`) / 3600e0 - `terms`.`allowed` > 0 then `terms`.`demurrage_per_day` else `terms`.`despatch_per_day` end + 0,2) AS `amount` from (select `c`.`call_id` AS `call_id`,`c`.`vessel_name` AS `vessel_name`,`c`.`demurrage_per_day` AS `demurrage_per_day`,coalesce(`c`.`despatch_per_day`,0) AS `despatch_per_day`,coalesce(`c`.`laytime_ends_at`,`f`.`nor_at`,case when `f`.`arrived_at` is not null and coalesce(timestampdiff(SECOND,`f`.`arrived_at`,case when `legs`.`call_id` is null then coalesce(`s`.`began_at`,`s`.`berth_at`,`t`.`berth_at`,`c`.`berthed_at`) else `f`.`berthed_at` end) / 3600e0,0) >= 0 then `f`.`arrived_at` when timestampdiff(SECOND,`f`.`eta`,case when `legs`.`call_id` is null then coalesce(`s`.`began_at`,`s`.`berth_at`,`t`.`berth_at`,`c`.`berthed_at`) else `f`.`berthed_at` end) / 3600e0 < 0 then case when `legs`.`call_id` is null then coalesce(`s`.`began_at`,`s`.`berth_at`,`t`.`berth_at`,`c`.`berthed_at`) else `f`.`berthed_at` end else `f`.`eta` end) AS `counts_from`,case when `c`.`laytime_ends_at` is null then coalesce(`c`.`turn_hours`,0) + coalesce(`c`.`laytime_hours`,24 * nullif(coalesce(`legs`.`tonnes`,`c`.`tonnes`),0) / `c`.`laytime_tpd`) else 0 end AS `allowed`,coalesce(`s`.`work_ends_at`,`s`.`depart_at`,`t`.`work_ends_at`,`t`.`depart_at`,`c`.`departed_at`) AS `work_ends_at` from ((((`vessel_calls` `c` left join (with recursive links as (select `pairs`.`call_id` AS `call_id`,`pairs`.`follows` AS `follows` from (select `c`.`call_id` AS `call_id`,`c`.`follows` AS `follows`,`c`.`vessel_name` AS `vessel_name`,`ahead`.`vessel_name` AS `name_ahead`,regexp_replace(coalesce(`c`.`imo`,''),'[^0-9]','') AS `hull`,regexp_replace(coalesce(`ahead`.`imo`,''),'[^0-9]','') AS `hull_ahead` from (`vessel_calls` `c` join `vessel_calls` `ahead` on(`ahead`.`call_id` = `c`.`follows`)) where `c`.`follows` > '' and `c`.`follows` <> `c`.`call_id` and `c`.`cancelled` = 0 and `ahead`.`cancelled` = 0 and `c`.`demurrage_per_day` = `ahead`.`demurrage_per_day` and coalesce(`c`.`despatch_per_day`,0) = coalesce(`ahead`.`despatch_per_day`,0) and coalesce(`c`.`laytime_hours`,0) = coalesce(`ahead`.`laytime_hours`,0) and coalesce(`c`.`laytime_tpd`,0) = coalesce(`ahead`.`laytime_tpd`,0) and coalesce(`c`.`turn_hours`,0) = coalesce(`ahead`.`turn_hours`,0) and (coalesce(`c`.`laytime_ends_at`,`ahead`.`laytime_ends_at`) is null or timestampdiff(SECOND,`c`.`laytime_ends_at`,`ahead`.`laytime_ends_at`) / 3600e0 = 0)) `pairs` where case when replace(`pairs`.`hull`,'0','') <> '' then `pairs`.`hull` = `pairs`.`hull_ahead` else replace(`pairs`.`hull_ahead`,'0','') = '' and `pairs`.`vessel_name` = `pairs`.`name_ahead` end), chains as (select distinct `links`.`follows` AS `call_id`,`links`.`follows` AS `first_id`,0 AS `legs_before` from `links` where !(`links`.`follows` in (select `links`.`call_id` from `links`)) union all select `links`.`call_id` AS `call_id`,`chains`.`first_id` AS `first_id`,`chains`.`legs_before` + 1 AS `chains.legs_before + 1` from (`chains` join `links` on(`links`.`follows` = `chains`.`call_id`)))select `c`.`call_id` AS `call_id`,`chains`.`first_id` AS `first_id`,sum(`c`.`tonnes`) over ( partition by `chains`.`first_id`) AS `tonnes`,row_number() over ( partition by `chains`.`first_id` order by `chains`.`legs_before` desc,`c`.`eta` desc,`c`.`call_id` desc) AS `place_from_last` from (`chains` join `vessel_calls` `c` on(`c`.`call_id` = `chains`.`call_id`))) `legs` on(`legs`.`call_id` = `c`.`call_id`)) left join `vessel_calls` `f` on(`f`.`call_id` = coalesce(`legs`.`first_id`,`c`.`call_id`))) left join `commitments` `s` on(`s`.`call_id` = `c`.`call_id` and `s`.`standing` = 1)) left join `run_tentative` `t` on(`t`.`call_id` = `c`.`call_id` and `t`.`run_id` = (select `runs`.`run_id` from `runs` where `runs`.`status` = 'committed' order by `runs`.`run_id` desc limit 1))) where `c`.`demurrage_per_day` >= coalesce(`c`.`despatch_per_day`,0) and coalesce(`legs`.`place_from_last`,1) = 1) `terms` where `terms`.`allowed` <= 87600 and timestampdiff(SECOND,`terms`.`counts_from`,`terms`.`work_ends_at`) / 3600e0 - `terms`.`allowed` is not null */;
/*!50001 SET character_set_client      = @saved_cs_client */;
/*!50001 SET character_set_results     = @saved_cs_results */;
/*!50001 SET collation_connection      = @saved_col_connection */;
/*!50001 DROP VIEW IF EXISTS `edits`*/;
/*!50001 SET @saved_cs_client          = @@character_set_client */;
/*!50001 SET @saved_cs_results         = @@character_set_results */;
/*!50001 SET @saved_col_connection     = @@collation_connection */;
/*!50001 SET character_set_client      = utf8mb4 */;
/*!50001 SET character_set_results     = utf8mb4 */;
/*!50001 SET collation_connection      = utf8mb4_general_ci */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013  SQL SECURITY DEFINER */
/*!50001 VIEW `edits` AS select `edit_log`.`edited_at` AS `edited_at`,`edit_log`.`user_name` AS `user_name`,`edit_log`.`call_id` AS `call_id`,`edit_log`.`field` AS `field`,`edit_log`.`old_value` AS `old_value`,`edit_log`.`new_value` AS `new_value`,`edit_log`.`table_name` AS `table_name`,`edit_log`.`row_key` AS `row_key`,`edit_log`.`edit_id` AS `edit_id`,`edit_log`.`undoes` AS `undoes` from `edit_log` */;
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
/*!50001 VIEW `monthly_figures` AS select `stays`.`month` AS `month`,count(0) AS `calls`,avg(`stays`.`wait_hours`) AS `mean_wait_hours`,min(case when 100 * `stays`.`place` >= 95 * `stays`.`places` then `stays`.`wait_hours` end) AS `p95_wait_hours`,max(`stays`.`wait_hours`) AS `max_wait_hours`,sum(`stays`.`weight` * (`stays`.`wait_hours` + `stays`.`stay_hours`)) AS `weighted_cost`,sum(`stays`.`hull_m` * `stays`.`stay_hours`) / (24 * max(`stays`.`days`) * (select sum(`quays`.`length_m`) from `quays`)) AS `quay_use`,sum(`stays`.`changes`) AS `changed_commitments`,sum(case when `stays`.`amount` > 0 then `stays`.`amount` else 0 end) AS `demurrage`,sum(case when `stays`.`amount` < 0 then -`stays`.`amount` else 0 end) AS `despatch` from (select left(cast(`s`.`berth_at_local` as char charset utf8mb4),7) AS `month`,`p`.`wait_hours` AS `wait_hours`,`s`.`weight` AS `weight`,`s`.`to_m` - `s`.`from_m` AS `hull_m`,timestampdiff(SECOND,coalesce(`s`.`began_at`,`s`.`berth_at`),`s`.`depart_at`) / 3600e0 AS `stay_hours`,`d`.`amount` AS `amount`,dayofmonth(last_day(`s`.`berth_at_local`)) AS `days`,row_number() over ( partition by left(cast(`s`.`berth_at_local` as char charset utf8mb4),7) order by `p`.`wait_hours`) AS `place`,count(0) over ( partition by left(cast(`s`.`berth_at_local` as char charset utf8mb4),7)) AS `places`,(select count(0) from `commitments` `old` where `old`.`call_id` = `s`.`call_id` and (`old`.`release_kind` in ('broken','operator') or `old`.`was_delayed` = 1)) AS `changes` from ((`committed_plan` `p` join `commitments` `s` on(`s`.`call_id` = `p`.`call_id` and `s`.`standing` = 1)) left join `demurrage` `d` on(`d`.`call_id` = `s`.`call_id`))) `stays` group by `stays`.`month` */;
/*!50001 SET character_set_client      = @saved_cs_client */;
/*!50001 SET character_set_results     = @saved_cs_results */;
/*!50001 SET collation_connection      = @saved_col_connection */;
/*!50001 DROP VIEW IF EXISTS `outlook`*/;
/*!50001 SET @saved_cs_client          = @@character_set_client */;
/*!50001 SET @saved_cs_results         = @@character_set_results */;
/*!50001 SET @saved_col_connection     = @@collation_connection */;
/*!50001 SET character_set_client      = utf8mb4 */;
/*!50001 SET character_set_results     = utf8mb4 */;
/*!50001 SET collation_connection      = utf8mb4_general_ci */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013  SQL SECURITY DEFINER */
/*!50001 VIEW `outlook` AS select `outlook_stays`.`call_id` AS `call_id`,`outlook_stays`.`vessel_name` AS `vessel_name`,`outlook_stays`.`quay` AS `quay`,`outlook_stays`.`berth_at` AS `berth_at`,`outlook_stays`.`depart_at` AS `depart_at`,`outlook_stays`.`berth_early_at` AS `berth_early_at`,`outlook_stays`.`berth_late_at` AS `berth_late_at`,`outlook_stays`.`demurrage_amount` AS `demurrage_amount`,`outlook_stays`.`made_at` AS `made_at` from `outlook_stays` */;
/*!50001 SET character_set_client      = @saved_cs_client */;
/*!50001 SET character_set_results     = @saved_cs_results */;
/*!50001 SET collation_connection      = @saved_col_connection */;
/*!50001 DROP VIEW IF EXISTS `port_time`*/;
/*!50001 SET @saved_cs_client          = @@character_set_client */;
/*!50001 SET @saved_cs_results         = @@character_set_results */;
/*!50001 SET @saved_col_connection     = @@collation_connection */;
/*!50001 SET character_set_client      = utf8mb4 */;
/*!50001 SET character_set_results     = utf8mb4 */;
/*!50001 SET collation_connection      = utf8mb4_general_ci */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013  SQL SECURITY DEFINER */
/*!50001 VIEW `port_time` AS select `shares`.`call_id` AS `call_id`,`shares`.`cause` AS `cause`,`shares`.`hours` AS `hours` from (select `f`.`call_id` AS `call_id`,`causes`.`cause` AS `cause`,case `causes`.`cause` when 'not_ready' then coalesce(`k`.`not_ready_hours`,0) when 'closure' then coalesce(`k`.`closure_hours`,0) when 'tide' then coalesce(`k`.`tide_hours`,0) when 'movement_rule' then coalesce(`k`.`movement_rule_hours`,0) when 'stoppage' then coalesce(`k`.`stoppage_hours`,0) when 'queue' then `f`.`waiting` - coalesce(`k`.`not_ready_hours`,0) - coalesce(`k`.`closure_hours`,0) - coalesce(`k`.`tide_hours`,0) - coalesce(`k`.`movement_rule_hours`,0) when 'work' then `f`.`working` - coalesce(`k`.`stoppage_hours`,0) when 'waiting_to_sail' then `f`.`sailing` end AS `hours` from (((select `finished`.`call_id` AS `call_id`,`finished`.`departed_at` AS `departed_at`,least(`finished`.`done`,`finished`.`berthed`) AS `sailing`,`finished`.`berthed` - least(`finished`.`done`,`finished`.`berthed`) AS `working`,case when `finished`.`arrived` >= `finished`.`berthed` then `finished`.`arrived` - `finished`.`berthed` when `finished`.`due` >= `finished`.`berthed` then `finished`.`due` - `finished`.`berthed` else 0 end AS `waiting` from (select `c`.`call_id` AS `call_id`,coalesce(`c`.`departed_at`,`s`.`depart_at`) AS `departed_at`,greatest(0.0,timestampdiff(SECOND,coalesce(`c`.`berthed_at`,`s`.`began_at`,`s`.`berth_at`,`c`.`departed_at`),coalesce(`c`.`departed_at`,`s`.`depart_at`)) / 3600e0) AS `berthed`,timestampdiff(SECOND,`c`.`arrived_at`,coalesce(`c`.`departed_at`,`s`.`depart_at`)) / 3600e0 AS `arrived`,timestampdiff(SECOND,`c`.`eta`,coalesce(`c`.`departed_at`,`s`.`depart_at`)) / 3600e0 AS `due`,greatest(0.0,coalesce(timestampdiff(SECOND,`s`.`work_ends_at`,coalesce(`c`.`departed_at`,`s`.`depart_at`)) / 3600e0,0)) AS `done` from ((`vessel_calls` `c` left join `commitments` `s` on(`s`.`call_id` = `c`.`call_id` and `s`.`standing` = 1)) left join `runs` `r` on(`r`.`run_id` = (select `runs`.`run_id` from `runs` where `runs`.`status` = 'committed' order by `runs`.`run_id` desc limit 1))) where (`c`.`berthed_at` is not null or `c`.`cancelled` = 0) and (`c`.`departed_at` is not null or `c`.`berthed_at` is null and `s`.`depart_at` <= `r`.`planned_at` and (`r`.`live_since` is null or `s`.`berth_at` < `r`.`live_since`))) `finished`) `f` join (select 'not_ready' AS `cause` union all select 'closure' AS `cause` union all select 'tide' AS `cause` union all select 'movement_rule' AS `cause` union all select 'stoppage' AS `cause` union all select 'queue' AS `cause` union all select 'work' AS `cause` union all select 'waiting_to_sail' AS `cause`) `causes`) left join `call_causes` `k` on(`k`.`call_id` = `f`.`call_id` and timestampdiff(SECOND,`k`.`departed_at`,`f`.`departed_at`) / 3600e0 = 0 and abs(`k`.`wait_hours` - `f`.`waiting`) < 1e-4 and abs(`k`.`work_hours` - `f`.`working`) < 1e-4))) `shares` where `shares`.`hours` > 1e-6 */;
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
/*!50001 DROP VIEW IF EXISTS `stock_outlook`*/;
/*!50001 SET @saved_cs_client          = @@character_set_client */;
/*!50001 SET @saved_cs_results         = @@character_set_results */;
/*!50001 SET @saved_col_connection     = @@collation_connection */;
/*!50001 SET character_set_client      = utf8mb4 */;
/*!50001 SET character_set_results     = utf8mb4 */;
/*!50001 SET collation_connection      = utf8mb4_general_ci */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013  SQL SECURITY DEFINER */
/*!50001 VIEW `stock_outlook` AS select `run_stocks`.`cargo` AS `cargo`,`run_stocks`.`days_of_cover` AS `days_of_cover`,`run_stocks`.`lowest_tonnes` AS `lowest_tonnes`,`run_stocks`.`lowest_at` AS `lowest_at`,`run_stocks`.`short_from` AS `short_from` from `run_stocks` where `run_stocks`.`run_id` = (select `runs`.`run_id` from `runs` where `runs`.`status` = 'committed' order by `runs`.`run_id` desc limit 1) */;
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
/*!50001 VIEW `tentative_plan` AS select `s`.`call_id` AS `call_id`,coalesce(`c`.`vessel_name`,`s`.`vessel_name`) AS `vessel_name`,`s`.`quay` AS `quay`,`s`.`from_m` AS `from_m`,`s`.`to_m` AS `to_m`,`s`.`berth_at` AS `berth_at`,`s`.`depart_at` AS `depart_at`,`s`.`berth_at_local` AS `berth_at_local`,`s`.`depart_at_local` AS `depart_at_local`,greatest(0.0,coalesce(case when timestampdiff(SECOND,`c`.`arrived_at`,coalesce(`s`.`began_at`,`s`.`berth_at`)) / 3600e0 >= 0 then timestampdiff(SECOND,`c`.`arrived_at`,coalesce(`s`.`began_at`,`s`.`berth_at`)) / 3600e0 end,timestampdiff(SECOND,`c`.`eta`,coalesce(`s`.`began_at`,`s`.`berth_at`)) / 3600e0,timestampdiff(SECOND,`s`.`eta`,coalesce(`s`.`began_at`,`s`.`berth_at`)) / 3600e0)) AS `wait_hours`,`s`.`run_id` AS `run_id`,`s`.`basis` AS `basis`,`s`.`unloaders` AS `unloaders`,coalesce(`s`.`work_ends_at`,`s`.`depart_at`) AS `work_ends_at` from (`run_tentative` `s` left join `vessel_calls` `c` on(`c`.`call_id` = `s`.`call_id`)) where `s`.`run_id` = (select `runs`.`run_id` from `runs` where `runs`.`status` = 'committed' order by `runs`.`run_id` desc limit 1) */;
/*!50001 SET character_set_client      = @saved_cs_client */;
/*!50001 SET character_set_results     = @saved_cs_results */;
/*!50001 SET collation_connection      = @saved_col_connection */;
/*!50001 DROP VIEW IF EXISTS `unloader_plan`*/;
/*!50001 SET @saved_cs_client          = @@character_set_client */;
/*!50001 SET @saved_cs_results         = @@character_set_results */;
/*!50001 SET @saved_col_connection     = @@collation_connection */;
/*!50001 SET character_set_client      = utf8mb4 */;
/*!50001 SET character_set_results     = utf8mb4 */;
/*!50001 SET collation_connection      = utf8mb4_general_ci */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013  SQL SECURITY DEFINER */
/*!50001 VIEW `unloader_plan` AS select `s`.`call_id` AS `call_id`,coalesce(`c`.`vessel_name`,`s`.`vessel_name`) AS `vessel_name`,`w`.`quay` AS `quay`,`w`.`starts_at` AS `starts_at`,`w`.`joined_ends_at` AS `ends_at`,`w`.`unloaders` AS `unloaders`,`w`.`starts_at_local` AS `starts_at_local`,`w`.`joined_ends_at_local` AS `ends_at_local` from ((`commitments` `s` join `run_spells` `w` on(`w`.`run_id` = `s`.`run_id` and `w`.`call_id` = `s`.`call_id`)) left join `vessel_calls` `c` on(`c`.`call_id` = `s`.`call_id`)) where `w`.`joined_ends_at` is not null and `s`.`standing` = 1 union all select `s`.`call_id` AS `call_id`,coalesce(`c`.`vessel_name`,`s`.`vessel_name`) AS `vessel_name`,`w`.`quay` AS `quay`,`w`.`starts_at` AS `starts_at`,`w`.`joined_ends_at` AS `ends_at`,`w`.`unloaders` AS `unloaders`,`w`.`starts_at_local` AS `starts_at_local`,`w`.`joined_ends_at_local` AS `ends_at_local` from ((`run_tentative` `s` join `run_spells` `w` on(`w`.`run_id` = `s`.`run_id` and `w`.`call_id` = `s`.`call_id`)) left join `vessel_calls` `c` on(`c`.`call_id` = `s`.`call_id`)) where `w`.`joined_ends_at` is not null and `s`.`run_id` = (select `runs`.`run_id` from `runs` where `runs`.`status` = 'committed' order by `runs`.`run_id` desc limit 1) */;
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
