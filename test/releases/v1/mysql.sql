/*M!999999\- enable the sandbox mode */ 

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
DROP TABLE IF EXISTS `activity_chains`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `activity_chains` (
  `id` bigint(20) NOT NULL,
  `length` bigint(20) NOT NULL,
  `lastId` bigint(20) NOT NULL,
  `lastHash` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=latin1 COLLATE=latin1_swedish_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `activity_chains` WRITE;
/*!40000 ALTER TABLE `activity_chains` DISABLE KEYS */;
INSERT INTO `activity_chains` VALUES
(0,17,512,'84741b51a5320e9dc4e4b6077f3c05c9633f9dee475d2cfbd67342ca930d912c'),
(1,0,0,''),
(2,2,418,'94d007a507643407f358e711b547a4882c5526cfe8464b39856e854338cd0551'),
(3,2,483,'4bb710e1a8b2e9a9d3b598c3efb7b9d81b2740cc9f41c3781ac990bdf8786f73'),
(4,3,68,'090ac2947659435b591fffe451f5907d51d497fe0f5165907c3f081dc844b7ac'),
(5,0,0,''),
(6,0,0,''),
(7,7,471,'95f6022a407d7aae8a36f839a2606677e63d41b988189fface644ce973697cbe'),
(8,0,0,''),
(9,0,0,''),
(10,4,458,'54c36d12382e35f6cc77adbdf77e34bf853b23c93f64ad44c7074f8a841b3b68'),
(11,0,0,''),
(12,0,0,''),
(13,0,0,''),
(14,0,0,''),
(15,3,511,'0bdc69966ddd4777bb887023a928ad9c897eaf08268eeab6abceba3bcad53011');
/*!40000 ALTER TABLE `activity_chains` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `activity_entries`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `activity_entries` (
  `id` bigint(20) NOT NULL,
  `createdAt` bigint(20) NOT NULL,
  `kind` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `summary` mediumtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `actorEmail` varchar(254) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin DEFAULT NULL,
  `actorName` varchar(254) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin DEFAULT NULL,
  `packageId` varchar(36) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin DEFAULT NULL,
  `packageName` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin DEFAULT NULL,
  `version` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin DEFAULT NULL,
  `previousId` bigint(20) NOT NULL,
  `hash` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  PRIMARY KEY (`id`),
  KEY `activity_package` (`packageId`,`id`),
  KEY `activity_package_name` (`packageName`,`id`),
  KEY `activity_actor` (`actorEmail`,`id`),
  KEY `activity_kind` (`kind`,`id`),
  KEY `activity_time` (`createdAt`)
) ENGINE=InnoDB DEFAULT CHARSET=latin1 COLLATE=latin1_swedish_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `activity_entries` WRITE;
/*!40000 ALTER TABLE `activity_entries` DISABLE KEYS */;
INSERT INTO `activity_entries` VALUES
(16,1797744582271,'user.created','Created the user owner@localhost as owner',NULL,NULL,NULL,NULL,NULL,0,'ee7c91aeedc00f660c1da23622efe314962181874cac97ab1cec7a7f850a8cbf'),
(32,1797744582272,'user.token_created','Created the token \"First start\" (read, publish, manage, admin) for owner@localhost',NULL,NULL,NULL,NULL,NULL,16,'a64b0a378e0a7c17e05e1610b02002db4d692ca6b0e5c2b08f1ec11f37e35957'),
(36,1797744582640,'package.version_published','Published expired 1.0.0','owner@localhost','Owner','e51d0f35-c9ce-4a6f-8aba-616b2d651977','expired','1.0.0',0,'55047f8073e0a0b62849125aac12c901377f7600f0462434cbd735273f801444'),
(52,1797744582682,'package.deleted','Deleted expired','owner@localhost','Owner','e51d0f35-c9ce-4a6f-8aba-616b2d651977','expired',NULL,36,'571c79377e3281685372a7ac46ecadefea0cc9527a58e4c133179dc98dd68aa7'),
(68,1797744586627,'package.expired','Erased the files of expired; its name stays held',NULL,NULL,'e51d0f35-c9ce-4a6f-8aba-616b2d651977','expired',NULL,52,'090ac2947659435b591fffe451f5907d51d497fe0f5165907c3f081dc844b7ac'),
(80,1797744587339,'user.created','Created the user admin@example.com as admin','owner@localhost','Owner',NULL,NULL,NULL,32,'e3acfc4ef498c268d7190d539606287a3f4e04d2046de9047a2870ce91eef69a'),
(96,1797744588002,'user.token_created','Created the token \"test\" (read, publish, manage, admin) for admin@example.com','admin@example.com','admin Ünal 🎯',NULL,NULL,NULL,80,'d5023786f9833bf91a250dde01944cec722f4260d2242588014e25ac0ebcb239'),
(112,1797744588644,'user.created','Created the user zoe@example.com as member','owner@localhost','Owner',NULL,NULL,NULL,96,'361ddadab356dac2104d9ddeff9444a526166ded7a62bcb3a09b137dcb3b428a'),
(128,1797744589378,'user.token_created','Created the token \"test\" (read, publish, manage, admin) for zoe@example.com','zoe@example.com','zoe Ünal 🎯',NULL,NULL,NULL,112,'6d2024353988f3b81449376668b7c4397f1efe79a1c96825f26b71e4b242b7ae'),
(144,1797744590017,'user.created','Created the user viewer@example.com as viewer','owner@localhost','Owner',NULL,NULL,NULL,128,'c81fd47ea4244d6e7f45bc89d922f69c541ec18f9edb1b65f26b1e09e4edebf7'),
(160,1797744590757,'user.token_created','Created the token \"test\" (read, publish, manage, admin) for viewer@example.com','viewer@example.com','viewer Ünal 🎯',NULL,NULL,NULL,144,'785dfd747773217675eced82c21c67820c0aa89d22360522ab91b8bfb36aa92f'),
(176,1797744591363,'user.created','Created the user leaver@example.com as member','owner@localhost','Owner',NULL,NULL,NULL,160,'e4b788e2f9aacc38a954228cac89cabe7c4d4faf42d1ab0c64421ff2f7529e50'),
(192,1797744591994,'user.token_created','Created the token \"test\" (read, publish, manage, admin) for leaver@example.com','leaver@example.com','leaver Ünal 🎯',NULL,NULL,NULL,176,'a7dd365a4e030981aa58ef03967c38e920dd7d04418a18939ecde1f73ab23b58'),
(208,1797744592018,'user.token_created','Created the token \"CI\" (read, publish) for zoe@example.com','zoe@example.com','zoe Ünal 🎯',NULL,NULL,NULL,192,'8d8066c9b8a6a130e4acda1d84fe7a14e3de650d787e8c9bcb5e52c21a07fbc5'),
(224,1797744592032,'user.token_created','Created the token \"Leaked\" (read, publish) for zoe@example.com','zoe@example.com','zoe Ünal 🎯',NULL,NULL,NULL,208,'c8c69a3e7deb914483e49243b8f33ef4ad56998f9ba07a3aa69d9ee1431320f1'),
(240,1797744592057,'user.token_revoked','Revoked the token \"Leaked\" of zoe@example.com','zoe@example.com','zoe Ünal 🎯',NULL,NULL,NULL,224,'2f9ada331eb976a97d14f89215f30972f2f6bb2d0102025ae4af8467b3573f9c'),
(256,1797744592075,'publisher.created','Created the publisher acme.example','owner@localhost','Owner',NULL,NULL,NULL,240,'e09040aeffdf906affecb723161206c9ffc1dd9bbe067883c393c772ba73d9d2'),
(272,1797744592095,'publisher.member_added','Added zoe@example.com to acme.example as admin','owner@localhost','Owner',NULL,NULL,NULL,256,'00d00a2cc6262b9e97df090e27717bd4fa37458cd1792c3e0456edd44ab700f5'),
(288,1797744592104,'publisher.member_added','Added leaver@example.com to acme.example as member','owner@localhost','Owner',NULL,NULL,NULL,272,'88a8f07bcb7eef5eca615f3d9cde6ee1d721b031fd9fb96798d5456ec957c773'),
(295,1797744592368,'package.version_published','Published acme_core 0.9.0','zoe@example.com','zoe Ünal 🎯','99145a99-b459-4674-b5bd-a6cb8e2d47f4','acme_core','0.9.0',0,'0d3ea121e1a082210453da00eec72a870a192eb305c5bdba72fc82ab6b88f3bd'),
(311,1797744592501,'package.version_published','Published acme_core 1.0.0','zoe@example.com','zoe Ünal 🎯','99145a99-b459-4674-b5bd-a6cb8e2d47f4','acme_core','1.0.0',295,'1129c3c28d9706842fa5d82baf4d4865c90102986f56cd9403dc78058fbb9d6b'),
(327,1797744592714,'package.version_published','Published acme_core 1.1.0','zoe@example.com','zoe Ünal 🎯','99145a99-b459-4674-b5bd-a6cb8e2d47f4','acme_core','1.1.0',311,'19c4348fc7eeb9324a2222e5e79cd737635d1144c78f34cdf2f51aff7994dd90'),
(343,1797744592901,'package.version_published','Published acme_core 2.0.0-RC.1+2','zoe@example.com','zoe Ünal 🎯','99145a99-b459-4674-b5bd-a6cb8e2d47f4','acme_core','2.0.0-RC.1+2',327,'d7c9846ecbdfecdda9d338616868a79d462ca21f8380644856d26fd4b7e8d045'),
(354,1797744592988,'package.version_published','Published acme_app 1.0.0','zoe@example.com','zoe Ünal 🎯','e34ebdaa-abc2-4263-86b6-7459aba48e51','acme_app','1.0.0',0,'6297023a0442588f3f7b247314eb60e4245c12c8e0de09724ce04301e6b855cf'),
(362,1797744593121,'package.version_published','Published acme_old 1.0.0','zoe@example.com','zoe Ünal 🎯','fc53bd9e-e616-4d7a-adef-0f9355daa81a','acme_old','1.0.0',0,'87a2c0b0088730298ec14f0995d3970c4415fba1714a84f81a8f3ee7af676ac3'),
(371,1797744593318,'package.version_published','Published trashed 1.0.0','zoe@example.com','zoe Ünal 🎯','12e3f569-7005-4741-bf26-986a36cb3a5b','trashed','1.0.0',0,'2af95a937db541123605ef25293d5ca79bc7767bc8f8bb80de5a3e327c9bf9ba'),
(383,1797744593511,'package.version_published','Published purged 1.0.0','zoe@example.com','zoe Ünal 🎯','58c92831-64d0-4ae9-b4f9-358daa86ecbf','purged','1.0.0',0,'c1d5193464a32a03a8287659ca6f1aae8cca34e83c1c259f1518a963a36aea07'),
(391,1797744613043,'package.publisher_set','Moved acme_core from its uploaders to the publisher acme.example','zoe@example.com','zoe Ünal 🎯','99145a99-b459-4674-b5bd-a6cb8e2d47f4','acme_core',NULL,343,'5b168957d1f2b541fb09c71e47b04b928a6d44b98c0780251473b712a9f4bcdd'),
(407,1797744613064,'package.version_retracted','Retracted acme_core 1.1.0: It leaks.','zoe@example.com','zoe Ünal 🎯','99145a99-b459-4674-b5bd-a6cb8e2d47f4','acme_core','1.1.0',391,'67237e26c6ab2265b6d1f34e00ffc6253a0eac9191ebc414eef844bf53daf81e'),
(418,1797744613104,'package.uploader_added','Added the uploader leaver@example.com','zoe@example.com','zoe Ünal 🎯','e34ebdaa-abc2-4263-86b6-7459aba48e51','acme_app',NULL,354,'94d007a507643407f358e711b547a4882c5526cfe8464b39856e854338cd0551'),
(426,1797744613118,'package.discontinued','Discontinued acme_old','zoe@example.com','zoe Ünal 🎯','fc53bd9e-e616-4d7a-adef-0f9355daa81a','acme_old',NULL,362,'990a172aa1bf139e0143f7c46914e5b535a33f4e19faef3d4ceacd597db91773'),
(442,1797744613119,'package.replacement_changed','Named acme_core as the replacement of acme_old','zoe@example.com','zoe Ünal 🎯','fc53bd9e-e616-4d7a-adef-0f9355daa81a','acme_old',NULL,426,'784a5e3e8932825172acbfeae620c63640bfcd787cea0c67d31812d3f39c66d8'),
(458,1797744613119,'package.unlisted','Unlisted acme_old','zoe@example.com','zoe Ünal 🎯','fc53bd9e-e616-4d7a-adef-0f9355daa81a','acme_old',NULL,442,'54c36d12382e35f6cc77adbdf77e34bf853b23c93f64ad44c7074f8a841b3b68'),
(471,1797744613155,'package.version_deleted','Deleted acme_core 0.9.0','owner@localhost','Owner','99145a99-b459-4674-b5bd-a6cb8e2d47f4','acme_core','0.9.0',407,'95f6022a407d7aae8a36f839a2606677e63d41b988189fface644ce973697cbe'),
(483,1797744613170,'package.deleted','Deleted trashed','zoe@example.com','zoe Ünal 🎯','12e3f569-7005-4741-bf26-986a36cb3a5b','trashed',NULL,371,'4bb710e1a8b2e9a9d3b598c3efb7b9d81b2740cc9f41c3781ac990bdf8786f73'),
(495,1797744613192,'package.deleted','Deleted purged','zoe@example.com','zoe Ünal 🎯','58c92831-64d0-4ae9-b4f9-358daa86ecbf','purged',NULL,383,'59b8801832882aa8c51cf84481711826333e2f86815b2db24c77f70a537ea788'),
(511,1797744613220,'package.purged','Purged purged and freed its name','owner@localhost','Owner','58c92831-64d0-4ae9-b4f9-358daa86ecbf','purged',NULL,495,'0bdc69966ddd4777bb887023a928ad9c897eaf08268eeab6abceba3bcad53011'),
(512,1797744613278,'user.deactivated','Deactivated leaver@example.com','owner@localhost','Owner',NULL,NULL,NULL,288,'84741b51a5320e9dc4e4b6077f3c05c9633f9dee475d2cfbd67342ca930d912c');
/*!40000 ALTER TABLE `activity_entries` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `credentials`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `credentials` (
  `id` varchar(36) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `userId` varchar(36) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `kind` varchar(16) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `secretHash` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `name` varchar(100) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `scopes` mediumtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `packages` mediumtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin DEFAULT NULL,
  `parentId` varchar(36) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin DEFAULT NULL,
  `createdAt` bigint(20) NOT NULL,
  `expiresAt` bigint(20) DEFAULT NULL,
  `lastUsedAt` bigint(20) DEFAULT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `credentials_secret` (`secretHash`),
  KEY `credentials_user` (`userId`),
  CONSTRAINT `credentials_user_fk` FOREIGN KEY (`userId`) REFERENCES `users` (`id`) ON DELETE CASCADE ON UPDATE NO ACTION
) ENGINE=InnoDB DEFAULT CHARSET=latin1 COLLATE=latin1_swedish_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `credentials` WRITE;
/*!40000 ALTER TABLE `credentials` DISABLE KEYS */;
INSERT INTO `credentials` VALUES
('0d9be4ab-bbfe-4382-b45e-fbb38061cda7','19433da4-4253-4a54-9fc8-a21b7e0fc268','token','4dc14f54a6a2cbd337859b3a0ae4dff353c43f95a99dee9e25d95fe4908f9826','test','[\"read\",\"publish\",\"manage\",\"admin\"]',NULL,NULL,1797744590757,NULL,1797744613459),
('3c1a8d67-fd74-46e0-8cef-b316a403e3be','bc444103-5e3f-455a-9821-dfb884090445','token','7382a2e386703fec72d215d6bb13474b901f68e80fd6b7b2276912d628f7a470','test','[\"read\",\"publish\",\"manage\",\"admin\"]',NULL,NULL,1797744589377,NULL,1797744592007),
('3e3471e1-4b0a-49e8-8f92-fb9425231206','19433da4-4253-4a54-9fc8-a21b7e0fc268','session','3f5db5839dfe4cfed394ae2f111250c88331d6f99f83d23f23c693d27c3fb64d','','[\"read\",\"publish\",\"manage\",\"admin\"]',NULL,NULL,1797744590728,1798954190728,1797744590750),
('4501cc97-ab6a-4007-8f38-bbfda62863ea','bc444103-5e3f-455a-9821-dfb884090445','token','207657fe9081c7c3fe4ef33e0db8ddd9d436f8d26d6a93c2159841909b0d4252','CI','[\"read\",\"publish\"]','[\"acme_*\"]','3c1a8d67-fd74-46e0-8cef-b316a403e3be',1797744592018,4951344592017,1797744613741),
('61596b2c-6ef5-4890-b4da-cae821858564','9eac98ea-8eb5-46c7-90b5-a731b4459c0f','token','9ab6f0e8ecce5cae54fa3420355545658048aea91559a0b0054ad0287b228ee2','First start','[\"read\",\"publish\",\"manage\",\"admin\"]',NULL,NULL,1797744582270,NULL,1797744582402),
('9a237afe-e25f-4d0f-8bf6-79f392747a5a','93f6e7ce-a952-4d3a-a8f6-653d051988b1','session','86a77dfb81bc0eb376bfb41b1a80165866ae55899701d5edf65a74d80d3b4f88','','[\"read\",\"publish\",\"manage\",\"admin\"]',NULL,NULL,1797744587959,1798954187958,1797744587992),
('9b566323-c41e-4b01-bc1e-5999e37ff29a','bc444103-5e3f-455a-9821-dfb884090445','session','5b16942c1447381f6364ac55a521575be7f9c5339a5b5a6763db2326e2eba3e9','','[\"read\",\"publish\",\"manage\",\"admin\"]',NULL,NULL,1797744589361,1798954189361,1797744589374),
('b65c6fdd-d6c0-47db-9118-d58b110dab5e','93f6e7ce-a952-4d3a-a8f6-653d051988b1','token','97e10186f868d06a9f3e2ed2ea45fe9adab69f177e087d2c1287e1f862c26b0a','test','[\"read\",\"publish\",\"manage\",\"admin\"]',NULL,NULL,1797744588002,NULL,1797744613693),
('cd355a4d-13ee-4858-bd03-566ef69d13b3','c8f6d2aa-8f2b-4653-bcfb-12aab6e6b1db','token','02e904946df7b8c41d4f95b40ffe15798b716814144aa71987d965b5227e0f73','test','[\"read\",\"publish\",\"manage\",\"admin\"]',NULL,NULL,1797744591993,NULL,NULL);
/*!40000 ALTER TABLE `credentials` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `dependencies`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `dependencies` (
  `versionId` varchar(36) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `name` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `versionConstraint` mediumtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `hostedUrl` mediumtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin DEFAULT NULL,
  PRIMARY KEY (`versionId`,`name`),
  KEY `dependencies_name` (`name`),
  CONSTRAINT `dependencies_version_fk` FOREIGN KEY (`versionId`) REFERENCES `versions` (`id`) ON DELETE CASCADE ON UPDATE NO ACTION
) ENGINE=InnoDB DEFAULT CHARSET=latin1 COLLATE=latin1_swedish_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `dependencies` WRITE;
/*!40000 ALTER TABLE `dependencies` DISABLE KEYS */;
INSERT INTO `dependencies` VALUES
('1be770f2-d935-4a30-9c00-fc94cf09e64e','acme_core','^1.0.0',NULL);
/*!40000 ALTER TABLE `dependencies` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `docs`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `docs` (
  `versionId` varchar(36) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `engine` varchar(16) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `bundleKey` varchar(100) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `generatedAt` bigint(20) NOT NULL,
  `problems` mediumtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `bundleIndex` mediumtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  PRIMARY KEY (`versionId`),
  KEY `docs_file` (`bundleKey`),
  CONSTRAINT `docs_version_fk` FOREIGN KEY (`versionId`) REFERENCES `versions` (`id`) ON DELETE CASCADE ON UPDATE NO ACTION
) ENGINE=InnoDB DEFAULT CHARSET=latin1 COLLATE=latin1_swedish_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `docs` WRITE;
/*!40000 ALTER TABLE `docs` DISABLE KEYS */;
INSERT INTO `docs` VALUES
('07fe096f-b624-49a5-b80d-8494f6bd86b8','builtin','docs/f941a824c61a-4676d40e-becb-49b2-9e46-95d9db189b93.bundle',1797744599784,'[]','{\"style.css\":[0,1406],\"index.html\":[1406,466],\"symbols.html\":[1872,466],\"acme_core/index.html\":[2338,517]}'),
('1be770f2-d935-4a30-9c00-fc94cf09e64e','builtin','docs/f941a824c61a-63f5b05e-72c3-41b3-bf6d-d1cb616aafc3.bundle',1797744604511,'[]','{\"style.css\":[0,1406],\"index.html\":[1406,393],\"symbols.html\":[1799,465],\"acme_app/index.html\":[2264,517]}'),
('49e0afd3-a0d1-4f3f-b52b-77b663c21fde','builtin','docs/f941a824c61a-db6d0aea-8d6a-4be3-92d4-d3859f51470c.bundle',1797744607217,'[]','{\"style.css\":[0,1406],\"index.html\":[1406,393],\"symbols.html\":[1799,465],\"acme_old/index.html\":[2264,517]}'),
('60def9e5-7eda-484d-b8ba-90a3bb6f2ef7','builtin','docs/f941a824c61a-05caaa54-979c-432f-9421-5421accc1614.bundle',1797744610196,'[]','{\"style.css\":[0,1406],\"index.html\":[1406,391],\"symbols.html\":[1797,462],\"trashed/index.html\":[2259,514]}'),
('6e83d6d5-83ee-463b-99cc-eb3e0a6e7bf3','builtin','docs/f941a824c61a-8ab1bc00-8d08-4ff1-8c37-d416cb047927.bundle',1797744597491,'[]','{\"style.css\":[0,1406],\"index.html\":[1406,466],\"symbols.html\":[1872,466],\"acme_core/index.html\":[2338,517]}'),
('71973a22-79a6-45da-a04c-0856be04e976','builtin','docs/f941a824c61a-419d3a11-7acb-4c6b-9248-11a05d44f426.bundle',1797744601883,'[]','{\"style.css\":[0,1406],\"index.html\":[1406,475],\"symbols.html\":[1881,474],\"acme_core/index.html\":[2355,525]}'),
('cee6a17f-6cd3-4579-acdf-fc953a625ab1','builtin','docs/f941a824c61a-ed356667-cb10-4fb3-be38-875d98a451de.bundle',1797744595175,'[]','{\"style.css\":[0,1406],\"index.html\":[1406,467],\"symbols.html\":[1873,467],\"acme_core/index.html\":[2340,519]}');
/*!40000 ALTER TABLE `docs` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `jobs`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `jobs` (
  `id` varchar(36) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `versionId` varchar(36) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `kind` varchar(16) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `status` varchar(16) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `position` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `dueAt` bigint(20) DEFAULT NULL,
  `leaseHash` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin DEFAULT NULL,
  `attempts` bigint(20) NOT NULL,
  `isRequestedAgain` tinyint(1) NOT NULL,
  `error` mediumtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin DEFAULT NULL,
  `updatedAt` bigint(20) NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `jobs_subject` (`versionId`,`kind`),
  KEY `jobs_due` (`dueAt`),
  KEY `jobs_lease` (`leaseHash`),
  KEY `jobs_status` (`status`,`position`),
  KEY `jobs_position` (`position`),
  CONSTRAINT `jobs_version_fk` FOREIGN KEY (`versionId`) REFERENCES `versions` (`id`) ON DELETE CASCADE ON UPDATE NO ACTION
) ENGINE=InnoDB DEFAULT CHARSET=latin1 COLLATE=latin1_swedish_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `jobs` WRITE;
/*!40000 ALTER TABLE `jobs` DISABLE KEYS */;
INSERT INTO `jobs` VALUES
('28fc8e74-883b-4c67-9c79-2fc282206ba5','49e0afd3-a0d1-4f3f-b52b-77b663c21fde','docs','completed','001797744593113-6471fa34-286c-4b87-830b-0d0e3592f37b',NULL,NULL,1,0,NULL,1797744607218),
('2c704aca-a6f0-4cce-a6fa-cc6b98d030a9','60def9e5-7eda-484d-b8ba-90a3bb6f2ef7','score','completed','001797744593304-1b70ff02-9cec-43e5-8770-33d079270638',NULL,NULL,1,0,NULL,1797744608384),
('5552517f-227b-451f-b94f-8bca8e6b0491','71973a22-79a6-45da-a04c-0856be04e976','docs','completed','001797744592900-13aee6a1-e6fe-4aba-97d6-51ebef477c69',NULL,NULL,1,0,NULL,1797744601884),
('62888d1a-1ff0-439f-9c3f-0fa9294d0ffc','cee6a17f-6cd3-4579-acdf-fc953a625ab1','docs','completed','001797744592349-a2d741f9-6aca-4b1a-aa78-6fc7b1303731',NULL,NULL,1,0,NULL,1797744595175),
('63bc8f41-7511-43a7-95f7-3f2f4314dc58','71973a22-79a6-45da-a04c-0856be04e976','score','completed','001797744592900-5ca902f2-0b04-498c-8159-560a9036f97b',NULL,NULL,1,0,NULL,1797744600983),
('68324a65-f995-4d3d-836b-2805d341e674','cee6a17f-6cd3-4579-acdf-fc953a625ab1','score','completed','001797744592349-bbbd4224-3c33-4020-92b9-737a826c19ed',NULL,NULL,1,0,NULL,1797744594087),
('784ebe46-d82b-4b28-b64a-6bf99cc76428','6e83d6d5-83ee-463b-99cc-eb3e0a6e7bf3','docs','completed','001797744592486-634be451-9106-4b8b-9e05-506ad0d93f60',NULL,NULL,1,0,NULL,1797744597492),
('7b7cc0e5-c0a4-4faa-bb16-e0e4e914d0f3','07fe096f-b624-49a5-b80d-8494f6bd86b8','docs','completed','001797744592707-1a9b805f-1d8f-47bf-a103-092a81deffbc',NULL,NULL,1,0,NULL,1797744599785),
('92ed29c2-ea72-4bff-80ae-e2749e3021fa','1be770f2-d935-4a30-9c00-fc94cf09e64e','score','completed','001797744592986-3db7e9d0-ae36-45a7-aaae-d755cf2840d0',NULL,NULL,1,0,NULL,1797744603373),
('9888d23f-bc7b-4b94-a581-ca2ff62743bf','49e0afd3-a0d1-4f3f-b52b-77b663c21fde','score','completed','001797744593113-fac01081-8c64-4397-a0b1-25dd3b2880bb',NULL,NULL,1,0,NULL,1797744605975),
('a81f76c2-5677-44c5-84e9-ba2cbc61c3e1','1be770f2-d935-4a30-9c00-fc94cf09e64e','docs','completed','001797744592986-0b49b231-48de-4622-8845-fe3a0098bbbb',NULL,NULL,1,0,NULL,1797744604511),
('e61b1490-b64b-445d-98a8-18982c3e3abd','07fe096f-b624-49a5-b80d-8494f6bd86b8','score','completed','001797744592707-524e34be-82c2-4e90-9627-1f54732e2e0a',NULL,NULL,1,0,NULL,1797744598700),
('e80e6e80-d6e6-48c2-82ad-82c738aea4cb','6e83d6d5-83ee-463b-99cc-eb3e0a6e7bf3','score','completed','001797744592486-c54520eb-2a40-42a4-999b-a7b119827e2e',NULL,NULL,1,0,NULL,1797744596164),
('fffbae6b-c933-4898-b458-31e6df768bbd','60def9e5-7eda-484d-b8ba-90a3bb6f2ef7','docs','completed','001797744593304-7f76d440-4450-4b78-a3df-dc16bf2aca0a',NULL,NULL,1,0,NULL,1797744610196);
/*!40000 ALTER TABLE `jobs` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `migrations`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `migrations` (
  `id` int(11) NOT NULL AUTO_INCREMENT,
  `timestamp` bigint(20) NOT NULL,
  `name` varchar(255) NOT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB AUTO_INCREMENT=4 DEFAULT CHARSET=latin1 COLLATE=latin1_swedish_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `migrations` WRITE;
/*!40000 ALTER TABLE `migrations` DISABLE KEYS */;
INSERT INTO `migrations` VALUES
(1,1797724800000,'Registry1797724800000'),
(2,1797724900000,'Analysis1797724900000'),
(3,1797725000000,'Upstream1797725000000');
/*!40000 ALTER TABLE `migrations` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `packages`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `packages` (
  `id` varchar(36) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `name` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `publisherId` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin DEFAULT NULL,
  `latestVersionId` varchar(36) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `isDiscontinued` tinyint(1) NOT NULL,
  `replacedBy` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin DEFAULT NULL,
  `isUnlisted` tinyint(1) NOT NULL,
  `isDeletedByAdmin` tinyint(1) NOT NULL,
  `revision` varchar(36) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `createdAt` bigint(20) NOT NULL,
  `deletedAt` bigint(20) DEFAULT NULL,
  `deletedBy` varchar(254) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin DEFAULT NULL,
  `restorableUntil` bigint(20) DEFAULT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `packages_name` (`name`),
  KEY `packages_publisher` (`publisherId`,`name`),
  KEY `packages_listed` (`isUnlisted`,`deletedAt`,`name`),
  KEY `packages_latest` (`latestVersionId`),
  KEY `packages_trash` (`restorableUntil`),
  CONSTRAINT `packages_publisher_fk` FOREIGN KEY (`publisherId`) REFERENCES `publishers` (`id`) ON DELETE NO ACTION ON UPDATE NO ACTION
) ENGINE=InnoDB DEFAULT CHARSET=latin1 COLLATE=latin1_swedish_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `packages` WRITE;
/*!40000 ALTER TABLE `packages` DISABLE KEYS */;
INSERT INTO `packages` VALUES
('12e3f569-7005-4741-bf26-986a36cb3a5b','trashed',NULL,'60def9e5-7eda-484d-b8ba-90a3bb6f2ef7',0,NULL,0,0,'2697796d-d15b-42ad-ae20-bfc20fc6d638',1797744593303,1797744613169,'zoe@example.com',4951344613169),
('99145a99-b459-4674-b5bd-a6cb8e2d47f4','acme_core','acme.example','6e83d6d5-83ee-463b-99cc-eb3e0a6e7bf3',0,NULL,0,0,'d2bb69bc-3786-4ec8-8711-2da7ed19be2c',1797744592346,NULL,NULL,NULL),
('e34ebdaa-abc2-4263-86b6-7459aba48e51','acme_app',NULL,'1be770f2-d935-4a30-9c00-fc94cf09e64e',0,NULL,0,0,'98075c38-2897-4b56-8d82-d80fc0f139cc',1797744592985,NULL,NULL,NULL),
('e51d0f35-c9ce-4a6f-8aba-616b2d651977','expired',NULL,'634d0e4c-3dbe-4792-86e8-33991cf814de',0,NULL,0,0,'07dac8b1-fbca-49e2-b07e-a5936f3a7790',1797744582596,1797744582676,'owner@localhost',NULL),
('fc53bd9e-e616-4d7a-adef-0f9355daa81a','acme_old',NULL,'49e0afd3-a0d1-4f3f-b52b-77b663c21fde',1,'acme_core',1,0,'acee15a7-c2e9-4cb1-ae2a-ec31c8ad7cbc',1797744593111,NULL,NULL,NULL);
/*!40000 ALTER TABLE `packages` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `publisher_members`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `publisher_members` (
  `publisherId` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `userId` varchar(36) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `role` varchar(16) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  PRIMARY KEY (`publisherId`,`userId`),
  KEY `publisher_members_user` (`userId`),
  CONSTRAINT `publisher_members_publisher_fk` FOREIGN KEY (`publisherId`) REFERENCES `publishers` (`id`) ON DELETE CASCADE ON UPDATE NO ACTION,
  CONSTRAINT `publisher_members_user_fk` FOREIGN KEY (`userId`) REFERENCES `users` (`id`) ON DELETE CASCADE ON UPDATE NO ACTION
) ENGINE=InnoDB DEFAULT CHARSET=latin1 COLLATE=latin1_swedish_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `publisher_members` WRITE;
/*!40000 ALTER TABLE `publisher_members` DISABLE KEYS */;
INSERT INTO `publisher_members` VALUES
('acme.example','bc444103-5e3f-455a-9821-dfb884090445','admin'),
('acme.example','c8f6d2aa-8f2b-4653-bcfb-12aab6e6b1db','member');
/*!40000 ALTER TABLE `publisher_members` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `publishers`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `publishers` (
  `id` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `displayName` varchar(254) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `createdAt` bigint(20) NOT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=latin1 COLLATE=latin1_swedish_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `publishers` WRITE;
/*!40000 ALTER TABLE `publishers` DISABLE KEYS */;
INSERT INTO `publishers` VALUES
('acme.example','Acme',1797744592075);
/*!40000 ALTER TABLE `publishers` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `registry`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `registry` (
  `id` varchar(16) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=latin1 COLLATE=latin1_swedish_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `registry` WRITE;
/*!40000 ALTER TABLE `registry` DISABLE KEYS */;
INSERT INTO `registry` VALUES
('f941a824c61a');
/*!40000 ALTER TABLE `registry` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `scores`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `scores` (
  `versionId` varchar(36) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `engine` varchar(16) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `grantedPoints` bigint(20) NOT NULL,
  `maxPoints` bigint(20) NOT NULL,
  `analyzedAt` bigint(20) NOT NULL,
  `tags` mediumtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `sections` mediumtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  PRIMARY KEY (`versionId`),
  CONSTRAINT `scores_version_fk` FOREIGN KEY (`versionId`) REFERENCES `versions` (`id`) ON DELETE CASCADE ON UPDATE NO ACTION
) ENGINE=InnoDB DEFAULT CHARSET=latin1 COLLATE=latin1_swedish_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `scores` WRITE;
/*!40000 ALTER TABLE `scores` DISABLE KEYS */;
INSERT INTO `scores` VALUES
('07fe096f-b624-49a5-b80d-8494f6bd86b8','builtin',25,60,1797744598700,'[\"sdk:dart\",\"license:unknown\"]','[{\"id\":\"convention\",\"title\":\"Follow Dart file conventions\",\"grantedPoints\":5,\"maxPoints\":30,\"status\":\"partial\",\"summary\":\"<h3>0/10 points: Provide a valid <code>pubspec.yaml</code></h3>\\n<p>The description has 9 characters. Write one of 50 to 180.</p>\\n<p>Its URLs were not checked.</p>\\n<h3>5/5 points: Provide a valid <code>README.md</code></h3>\\n<h3>0/5 points: Provide a valid <code>CHANGELOG.md</code></h3>\\n<p>It does not mention <code>1.1.0</code>. Add a section for this version.</p>\\n<h3>0/10 points: Use an OSI-approved license</h3>\\n<p>No known license was found. Put the full text of one into <code>LICENSE</code>.</p>\\n\"},{\"id\":\"documentation\",\"title\":\"Provide documentation\",\"grantedPoints\":10,\"maxPoints\":20,\"status\":\"partial\",\"summary\":\"<h3>10/10 points: 20% or more of the public API has doc comments</h3>\\n<p>1 of 1 public symbols have one.</p>\\n<h3>0/10 points: Provide an example</h3>\\n<p>None was found. Add <code>example/main.dart</code> or <code>example/README.md</code>.</p>\\n\"},{\"id\":\"platform\",\"title\":\"Platform support\",\"grantedPoints\":0,\"maxPoints\":0,\"status\":\"not_run\",\"summary\":\"<h3>Not run: Support at least one platform</h3>\\n<p>Detecting platforms needs the Dart SDK. Declare them under <code>platforms</code> in the pubspec.</p>\\n\"},{\"id\":\"analysis\",\"title\":\"Pass static analysis\",\"grantedPoints\":0,\"maxPoints\":0,\"status\":\"not_run\",\"summary\":\"<h3>Not run: No errors, warnings, lints or formatting issues</h3>\\n<p>This needs the Dart SDK and pana on the worker.</p>\\n\"},{\"id\":\"dependency\",\"title\":\"Support up-to-date dependencies\",\"grantedPoints\":10,\"maxPoints\":10,\"status\":\"passed\",\"summary\":\"<h3>10/10 points: Constraints allow the latest stable version of each dependency</h3>\\n<h3>Not run: The current Dart SDK is allowed</h3>\\n<p>The server was not told the current SDK version (<code>PUBGATE_DART_SDK_VERSION</code>).</p>\\n<h3>Not run: The lower bounds of dependencies pass analysis</h3>\\n<p>This needs the Dart SDK and pana on the worker.</p>\\n\"}]'),
('1be770f2-d935-4a30-9c00-fc94cf09e64e','builtin',20,60,1797744603370,'[\"sdk:flutter\",\"license:unknown\"]','[{\"id\":\"convention\",\"title\":\"Follow Dart file conventions\",\"grantedPoints\":0,\"maxPoints\":30,\"status\":\"failed\",\"summary\":\"<h3>0/10 points: Provide a valid <code>pubspec.yaml</code></h3>\\n<p>The description has 0 characters. Write one of 50 to 180.</p>\\n<p>Its URLs were not checked.</p>\\n<h3>0/5 points: Provide a valid <code>README.md</code></h3>\\n<p>It is missing or empty. Add <code>README.md</code> at the root of the package.</p>\\n<h3>0/5 points: Provide a valid <code>CHANGELOG.md</code></h3>\\n<p>It is missing or empty. Add <code>CHANGELOG.md</code> at the root of the package.</p>\\n<h3>0/10 points: Use an OSI-approved license</h3>\\n<p>No known license was found. Put the full text of one into <code>LICENSE</code>.</p>\\n\"},{\"id\":\"documentation\",\"title\":\"Provide documentation\",\"grantedPoints\":10,\"maxPoints\":20,\"status\":\"partial\",\"summary\":\"<h3>10/10 points: 20% or more of the public API has doc comments</h3>\\n<p>1 of 1 public symbols have one.</p>\\n<h3>0/10 points: Provide an example</h3>\\n<p>None was found. Add <code>example/main.dart</code> or <code>example/README.md</code>.</p>\\n\"},{\"id\":\"platform\",\"title\":\"Platform support\",\"grantedPoints\":0,\"maxPoints\":0,\"status\":\"not_run\",\"summary\":\"<h3>Not run: Support at least one platform</h3>\\n<p>Detecting platforms needs the Dart SDK. Declare them under <code>platforms</code> in the pubspec.</p>\\n\"},{\"id\":\"analysis\",\"title\":\"Pass static analysis\",\"grantedPoints\":0,\"maxPoints\":0,\"status\":\"not_run\",\"summary\":\"<h3>Not run: No errors, warnings, lints or formatting issues</h3>\\n<p>This needs the Dart SDK and pana on the worker.</p>\\n\"},{\"id\":\"dependency\",\"title\":\"Support up-to-date dependencies\",\"grantedPoints\":10,\"maxPoints\":10,\"status\":\"passed\",\"summary\":\"<h3>10/10 points: Constraints allow the latest stable version of each dependency</h3>\\n<h3>Not run: The current Dart SDK is allowed</h3>\\n<p>The server was not told the current SDK version (<code>PUBGATE_DART_SDK_VERSION</code>).</p>\\n<h3>Not run: The lower bounds of dependencies pass analysis</h3>\\n<p>This needs the Dart SDK and pana on the worker.</p>\\n\"}]'),
('49e0afd3-a0d1-4f3f-b52b-77b663c21fde','builtin',20,60,1797744605975,'[\"sdk:dart\",\"license:unknown\"]','[{\"id\":\"convention\",\"title\":\"Follow Dart file conventions\",\"grantedPoints\":0,\"maxPoints\":30,\"status\":\"failed\",\"summary\":\"<h3>0/10 points: Provide a valid <code>pubspec.yaml</code></h3>\\n<p>The description has 0 characters. Write one of 50 to 180.</p>\\n<p>Its URLs were not checked.</p>\\n<h3>0/5 points: Provide a valid <code>README.md</code></h3>\\n<p>It is missing or empty. Add <code>README.md</code> at the root of the package.</p>\\n<h3>0/5 points: Provide a valid <code>CHANGELOG.md</code></h3>\\n<p>It is missing or empty. Add <code>CHANGELOG.md</code> at the root of the package.</p>\\n<h3>0/10 points: Use an OSI-approved license</h3>\\n<p>No known license was found. Put the full text of one into <code>LICENSE</code>.</p>\\n\"},{\"id\":\"documentation\",\"title\":\"Provide documentation\",\"grantedPoints\":10,\"maxPoints\":20,\"status\":\"partial\",\"summary\":\"<h3>10/10 points: 20% or more of the public API has doc comments</h3>\\n<p>1 of 1 public symbols have one.</p>\\n<h3>0/10 points: Provide an example</h3>\\n<p>None was found. Add <code>example/main.dart</code> or <code>example/README.md</code>.</p>\\n\"},{\"id\":\"platform\",\"title\":\"Platform support\",\"grantedPoints\":0,\"maxPoints\":0,\"status\":\"not_run\",\"summary\":\"<h3>Not run: Support at least one platform</h3>\\n<p>Detecting platforms needs the Dart SDK. Declare them under <code>platforms</code> in the pubspec.</p>\\n\"},{\"id\":\"analysis\",\"title\":\"Pass static analysis\",\"grantedPoints\":0,\"maxPoints\":0,\"status\":\"not_run\",\"summary\":\"<h3>Not run: No errors, warnings, lints or formatting issues</h3>\\n<p>This needs the Dart SDK and pana on the worker.</p>\\n\"},{\"id\":\"dependency\",\"title\":\"Support up-to-date dependencies\",\"grantedPoints\":10,\"maxPoints\":10,\"status\":\"passed\",\"summary\":\"<h3>10/10 points: Constraints allow the latest stable version of each dependency</h3>\\n<h3>Not run: The current Dart SDK is allowed</h3>\\n<p>The server was not told the current SDK version (<code>PUBGATE_DART_SDK_VERSION</code>).</p>\\n<h3>Not run: The lower bounds of dependencies pass analysis</h3>\\n<p>This needs the Dart SDK and pana on the worker.</p>\\n\"}]'),
('60def9e5-7eda-484d-b8ba-90a3bb6f2ef7','builtin',20,60,1797744608384,'[\"sdk:dart\",\"license:unknown\"]','[{\"id\":\"convention\",\"title\":\"Follow Dart file conventions\",\"grantedPoints\":0,\"maxPoints\":30,\"status\":\"failed\",\"summary\":\"<h3>0/10 points: Provide a valid <code>pubspec.yaml</code></h3>\\n<p>The description has 0 characters. Write one of 50 to 180.</p>\\n<p>Its URLs were not checked.</p>\\n<h3>0/5 points: Provide a valid <code>README.md</code></h3>\\n<p>It is missing or empty. Add <code>README.md</code> at the root of the package.</p>\\n<h3>0/5 points: Provide a valid <code>CHANGELOG.md</code></h3>\\n<p>It is missing or empty. Add <code>CHANGELOG.md</code> at the root of the package.</p>\\n<h3>0/10 points: Use an OSI-approved license</h3>\\n<p>No known license was found. Put the full text of one into <code>LICENSE</code>.</p>\\n\"},{\"id\":\"documentation\",\"title\":\"Provide documentation\",\"grantedPoints\":10,\"maxPoints\":20,\"status\":\"partial\",\"summary\":\"<h3>10/10 points: 20% or more of the public API has doc comments</h3>\\n<p>1 of 1 public symbols have one.</p>\\n<h3>0/10 points: Provide an example</h3>\\n<p>None was found. Add <code>example/main.dart</code> or <code>example/README.md</code>.</p>\\n\"},{\"id\":\"platform\",\"title\":\"Platform support\",\"grantedPoints\":0,\"maxPoints\":0,\"status\":\"not_run\",\"summary\":\"<h3>Not run: Support at least one platform</h3>\\n<p>Detecting platforms needs the Dart SDK. Declare them under <code>platforms</code> in the pubspec.</p>\\n\"},{\"id\":\"analysis\",\"title\":\"Pass static analysis\",\"grantedPoints\":0,\"maxPoints\":0,\"status\":\"not_run\",\"summary\":\"<h3>Not run: No errors, warnings, lints or formatting issues</h3>\\n<p>This needs the Dart SDK and pana on the worker.</p>\\n\"},{\"id\":\"dependency\",\"title\":\"Support up-to-date dependencies\",\"grantedPoints\":10,\"maxPoints\":10,\"status\":\"passed\",\"summary\":\"<h3>10/10 points: Constraints allow the latest stable version of each dependency</h3>\\n<h3>Not run: The current Dart SDK is allowed</h3>\\n<p>The server was not told the current SDK version (<code>PUBGATE_DART_SDK_VERSION</code>).</p>\\n<h3>Not run: The lower bounds of dependencies pass analysis</h3>\\n<p>This needs the Dart SDK and pana on the worker.</p>\\n\"}]'),
('6e83d6d5-83ee-463b-99cc-eb3e0a6e7bf3','builtin',30,60,1797744596164,'[\"sdk:dart\",\"license:unknown\"]','[{\"id\":\"convention\",\"title\":\"Follow Dart file conventions\",\"grantedPoints\":10,\"maxPoints\":30,\"status\":\"partial\",\"summary\":\"<h3>0/10 points: Provide a valid <code>pubspec.yaml</code></h3>\\n<p>The description has 9 characters. Write one of 50 to 180.</p>\\n<p>Its URLs were not checked.</p>\\n<h3>5/5 points: Provide a valid <code>README.md</code></h3>\\n<h3>5/5 points: Provide a valid <code>CHANGELOG.md</code></h3>\\n<h3>0/10 points: Use an OSI-approved license</h3>\\n<p>No known license was found. Put the full text of one into <code>LICENSE</code>.</p>\\n\"},{\"id\":\"documentation\",\"title\":\"Provide documentation\",\"grantedPoints\":10,\"maxPoints\":20,\"status\":\"partial\",\"summary\":\"<h3>10/10 points: 20% or more of the public API has doc comments</h3>\\n<p>1 of 1 public symbols have one.</p>\\n<h3>0/10 points: Provide an example</h3>\\n<p>None was found. Add <code>example/main.dart</code> or <code>example/README.md</code>.</p>\\n\"},{\"id\":\"platform\",\"title\":\"Platform support\",\"grantedPoints\":0,\"maxPoints\":0,\"status\":\"not_run\",\"summary\":\"<h3>Not run: Support at least one platform</h3>\\n<p>Detecting platforms needs the Dart SDK. Declare them under <code>platforms</code> in the pubspec.</p>\\n\"},{\"id\":\"analysis\",\"title\":\"Pass static analysis\",\"grantedPoints\":0,\"maxPoints\":0,\"status\":\"not_run\",\"summary\":\"<h3>Not run: No errors, warnings, lints or formatting issues</h3>\\n<p>This needs the Dart SDK and pana on the worker.</p>\\n\"},{\"id\":\"dependency\",\"title\":\"Support up-to-date dependencies\",\"grantedPoints\":10,\"maxPoints\":10,\"status\":\"passed\",\"summary\":\"<h3>10/10 points: Constraints allow the latest stable version of each dependency</h3>\\n<h3>Not run: The current Dart SDK is allowed</h3>\\n<p>The server was not told the current SDK version (<code>PUBGATE_DART_SDK_VERSION</code>).</p>\\n<h3>Not run: The lower bounds of dependencies pass analysis</h3>\\n<p>This needs the Dart SDK and pana on the worker.</p>\\n\"}]'),
('71973a22-79a6-45da-a04c-0856be04e976','builtin',25,60,1797744600983,'[\"sdk:dart\",\"license:unknown\"]','[{\"id\":\"convention\",\"title\":\"Follow Dart file conventions\",\"grantedPoints\":5,\"maxPoints\":30,\"status\":\"partial\",\"summary\":\"<h3>0/10 points: Provide a valid <code>pubspec.yaml</code></h3>\\n<p>The description has 9 characters. Write one of 50 to 180.</p>\\n<p>Its URLs were not checked.</p>\\n<h3>5/5 points: Provide a valid <code>README.md</code></h3>\\n<h3>0/5 points: Provide a valid <code>CHANGELOG.md</code></h3>\\n<p>It does not mention <code>2.0.0-RC.1+2</code>. Add a section for this version.</p>\\n<h3>0/10 points: Use an OSI-approved license</h3>\\n<p>No known license was found. Put the full text of one into <code>LICENSE</code>.</p>\\n\"},{\"id\":\"documentation\",\"title\":\"Provide documentation\",\"grantedPoints\":10,\"maxPoints\":20,\"status\":\"partial\",\"summary\":\"<h3>10/10 points: 20% or more of the public API has doc comments</h3>\\n<p>1 of 1 public symbols have one.</p>\\n<h3>0/10 points: Provide an example</h3>\\n<p>None was found. Add <code>example/main.dart</code> or <code>example/README.md</code>.</p>\\n\"},{\"id\":\"platform\",\"title\":\"Platform support\",\"grantedPoints\":0,\"maxPoints\":0,\"status\":\"not_run\",\"summary\":\"<h3>Not run: Support at least one platform</h3>\\n<p>Detecting platforms needs the Dart SDK. Declare them under <code>platforms</code> in the pubspec.</p>\\n\"},{\"id\":\"analysis\",\"title\":\"Pass static analysis\",\"grantedPoints\":0,\"maxPoints\":0,\"status\":\"not_run\",\"summary\":\"<h3>Not run: No errors, warnings, lints or formatting issues</h3>\\n<p>This needs the Dart SDK and pana on the worker.</p>\\n\"},{\"id\":\"dependency\",\"title\":\"Support up-to-date dependencies\",\"grantedPoints\":10,\"maxPoints\":10,\"status\":\"passed\",\"summary\":\"<h3>10/10 points: Constraints allow the latest stable version of each dependency</h3>\\n<h3>Not run: The current Dart SDK is allowed</h3>\\n<p>The server was not told the current SDK version (<code>PUBGATE_DART_SDK_VERSION</code>).</p>\\n<h3>Not run: The lower bounds of dependencies pass analysis</h3>\\n<p>This needs the Dart SDK and pana on the worker.</p>\\n\"}]'),
('cee6a17f-6cd3-4579-acdf-fc953a625ab1','builtin',25,60,1797744594087,'[\"sdk:dart\",\"license:unknown\"]','[{\"id\":\"convention\",\"title\":\"Follow Dart file conventions\",\"grantedPoints\":5,\"maxPoints\":30,\"status\":\"partial\",\"summary\":\"<h3>0/10 points: Provide a valid <code>pubspec.yaml</code></h3>\\n<p>The description has 9 characters. Write one of 50 to 180.</p>\\n<p>Its URLs were not checked.</p>\\n<h3>5/5 points: Provide a valid <code>README.md</code></h3>\\n<h3>0/5 points: Provide a valid <code>CHANGELOG.md</code></h3>\\n<p>It does not mention <code>0.9.0</code>. Add a section for this version.</p>\\n<h3>0/10 points: Use an OSI-approved license</h3>\\n<p>No known license was found. Put the full text of one into <code>LICENSE</code>.</p>\\n\"},{\"id\":\"documentation\",\"title\":\"Provide documentation\",\"grantedPoints\":10,\"maxPoints\":20,\"status\":\"partial\",\"summary\":\"<h3>10/10 points: 20% or more of the public API has doc comments</h3>\\n<p>1 of 1 public symbols have one.</p>\\n<h3>0/10 points: Provide an example</h3>\\n<p>None was found. Add <code>example/main.dart</code> or <code>example/README.md</code>.</p>\\n\"},{\"id\":\"platform\",\"title\":\"Platform support\",\"grantedPoints\":0,\"maxPoints\":0,\"status\":\"not_run\",\"summary\":\"<h3>Not run: Support at least one platform</h3>\\n<p>Detecting platforms needs the Dart SDK. Declare them under <code>platforms</code> in the pubspec.</p>\\n\"},{\"id\":\"analysis\",\"title\":\"Pass static analysis\",\"grantedPoints\":0,\"maxPoints\":0,\"status\":\"not_run\",\"summary\":\"<h3>Not run: No errors, warnings, lints or formatting issues</h3>\\n<p>This needs the Dart SDK and pana on the worker.</p>\\n\"},{\"id\":\"dependency\",\"title\":\"Support up-to-date dependencies\",\"grantedPoints\":10,\"maxPoints\":10,\"status\":\"passed\",\"summary\":\"<h3>10/10 points: Constraints allow the latest stable version of each dependency</h3>\\n<h3>Not run: The current Dart SDK is allowed</h3>\\n<p>The server was not told the current SDK version (<code>PUBGATE_DART_SDK_VERSION</code>).</p>\\n<h3>Not run: The lower bounds of dependencies pass analysis</h3>\\n<p>This needs the Dart SDK and pana on the worker.</p>\\n\"}]');
/*!40000 ALTER TABLE `scores` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `search_documents`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `search_documents` (
  `id` int(11) NOT NULL AUTO_INCREMENT,
  `packageId` varchar(36) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `name` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `nameWords` varchar(255) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `summaryWords` mediumtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `words` mediumtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `search_documents_package` (`packageId`),
  FULLTEXT KEY `search_documents_words` (`words`),
  CONSTRAINT `search_documents_package_fk` FOREIGN KEY (`packageId`) REFERENCES `packages` (`id`) ON DELETE NO ACTION ON UPDATE NO ACTION
) ENGINE=InnoDB AUTO_INCREMENT=10 DEFAULT CHARSET=latin1 COLLATE=latin1_swedish_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `search_documents` WRITE;
/*!40000 ALTER TABLE `search_documents` DISABLE KEYS */;
INSERT INTO `search_documents` VALUES
(5,'e34ebdaa-abc2-4263-86b6-7459aba48e51','acme_app',' zqacme zqapp',' zqacme zqapp',' zqacme zqapp'),
(9,'99145a99-b459-4674-b5bd-a6cb8e2d47f4','acme_core',' zqacme zqcore',' zqacme zqcore zqthe zqnetwork',' zqacme zqcore zqthe zqnetwork zqfindable zqquotes');
/*!40000 ALTER TABLE `search_documents` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `sign_in_attempts`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `sign_in_attempts` (
  `id` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `times` mediumtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `expiresAt` bigint(20) NOT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=latin1 COLLATE=latin1_swedish_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `sign_in_attempts` WRITE;
/*!40000 ALTER TABLE `sign_in_attempts` DISABLE KEYS */;
/*!40000 ALTER TABLE `sign_in_attempts` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `uploaders`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `uploaders` (
  `packageId` varchar(36) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `userId` varchar(36) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  PRIMARY KEY (`packageId`,`userId`),
  KEY `uploaders_user` (`userId`),
  CONSTRAINT `uploaders_package_fk` FOREIGN KEY (`packageId`) REFERENCES `packages` (`id`) ON DELETE CASCADE ON UPDATE NO ACTION,
  CONSTRAINT `uploaders_user_fk` FOREIGN KEY (`userId`) REFERENCES `users` (`id`) ON DELETE CASCADE ON UPDATE NO ACTION
) ENGINE=InnoDB DEFAULT CHARSET=latin1 COLLATE=latin1_swedish_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `uploaders` WRITE;
/*!40000 ALTER TABLE `uploaders` DISABLE KEYS */;
INSERT INTO `uploaders` VALUES
('12e3f569-7005-4741-bf26-986a36cb3a5b','bc444103-5e3f-455a-9821-dfb884090445'),
('99145a99-b459-4674-b5bd-a6cb8e2d47f4','bc444103-5e3f-455a-9821-dfb884090445'),
('e34ebdaa-abc2-4263-86b6-7459aba48e51','bc444103-5e3f-455a-9821-dfb884090445'),
('e34ebdaa-abc2-4263-86b6-7459aba48e51','c8f6d2aa-8f2b-4653-bcfb-12aab6e6b1db'),
('e51d0f35-c9ce-4a6f-8aba-616b2d651977','9eac98ea-8eb5-46c7-90b5-a731b4459c0f'),
('fc53bd9e-e616-4d7a-adef-0f9355daa81a','bc444103-5e3f-455a-9821-dfb884090445');
/*!40000 ALTER TABLE `uploaders` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `uploads`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `uploads` (
  `id` varchar(36) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `userId` varchar(36) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `expiresAt` bigint(20) NOT NULL,
  `archiveKey` varchar(100) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin DEFAULT NULL,
  `state` mediumtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  PRIMARY KEY (`id`),
  KEY `uploads_expiry` (`expiresAt`)
) ENGINE=InnoDB DEFAULT CHARSET=latin1 COLLATE=latin1_swedish_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `uploads` WRITE;
/*!40000 ALTER TABLE `uploads` DISABLE KEYS */;
/*!40000 ALTER TABLE `uploads` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `upstream_archives`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `upstream_archives` (
  `name` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `version` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `archiveKey` varchar(100) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `archiveSha256` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `archiveSize` bigint(20) NOT NULL,
  PRIMARY KEY (`name`,`version`),
  KEY `upstream_archives_file` (`archiveKey`)
) ENGINE=InnoDB DEFAULT CHARSET=latin1 COLLATE=latin1_swedish_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `upstream_archives` WRITE;
/*!40000 ALTER TABLE `upstream_archives` DISABLE KEYS */;
INSERT INTO `upstream_archives` VALUES
('proxied','1.0.0','upstream/f941a824c61a-20dcc501-ac76-476e-a9b9-f1df1b6f6ccd.tar.gz','4885c3ef0e5898f383f5c410cbc0a2d6796e8f36fb7bb730a4500e1b410f2533',201);
/*!40000 ALTER TABLE `upstream_archives` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `upstream_documents`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `upstream_documents` (
  `id` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `fetchedAt` bigint(20) NOT NULL,
  `json` mediumtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=latin1 COLLATE=latin1_swedish_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `upstream_documents` WRITE;
/*!40000 ALTER TABLE `upstream_documents` DISABLE KEYS */;
INSERT INTO `upstream_documents` VALUES
('69e26aef2e7409faf19ee0ff5d783832bff1c48363bf42cf885c4dd697be0a93',1797744613338,'{\"latest\":{\"version\":\"1.0.0\"},\"versions\":[{\"version\":\"1.0.0\",\"archive_url\":\"http://127.0.0.1:38317/pub/files/proxied-1.0.0\",\"archive_sha256\":\"4885c3ef0e5898f383f5c410cbc0a2d6796e8f36fb7bb730a4500e1b410f2533\",\"pubspec\":{\"name\":\"proxied\",\"version\":\"1.0.0\"}}],\"unreadable\":[]}');
/*!40000 ALTER TABLE `upstream_documents` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `users`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `users` (
  `id` varchar(36) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `email` varchar(254) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `displayName` varchar(254) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `role` varchar(16) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `isActive` tinyint(1) NOT NULL,
  `passwordHash` varchar(255) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `createdAt` bigint(20) NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `users_email` (`email`)
) ENGINE=InnoDB DEFAULT CHARSET=latin1 COLLATE=latin1_swedish_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `users` WRITE;
/*!40000 ALTER TABLE `users` DISABLE KEYS */;
INSERT INTO `users` VALUES
('19433da4-4253-4a54-9fc8-a21b7e0fc268','viewer@example.com','viewer Ünal 🎯','viewer',1,'scrypt$16384$8$5$9Fjv7wwAsw8EbzVsmsXisw$v2LPohmGbyWj2JMJQbtXxLIMFnbgz3gNRH7KXxj5jZo',1797744590017),
('93f6e7ce-a952-4d3a-a8f6-653d051988b1','admin@example.com','admin Ünal 🎯','admin',1,'scrypt$16384$8$5$wtWtz0WCEBRlmf1aFOLIUw$ysLoaU8MXTJQYPsp_ITLiEbQEl-bCcQk5R4HTmJGhE4',1797744587339),
('9eac98ea-8eb5-46c7-90b5-a731b4459c0f','owner@localhost','Owner','owner',1,'scrypt$16384$8$5$vclm6FW9QjJQKuRG81_vCQ$Ua9MpFe8PzLDSOwvHujNEbKFIXclQ9jr2U8QF0XGOaY',1797744582266),
('bc444103-5e3f-455a-9821-dfb884090445','zoe@example.com','zoe Ünal 🎯','member',1,'scrypt$16384$8$5$yV1L10hOGCTFN2Q2RYSqog$5QtL0OF9FYB-bJ3E9NhHKhMKen1QYIcnToDvFdUezB8',1797744588644),
('c8f6d2aa-8f2b-4653-bcfb-12aab6e6b1db','leaver@example.com','leaver Ünal 🎯','member',0,'scrypt$16384$8$5$7pTWdD6b5sqg6m7QiF9Okg$U-YEjRzNftdlPWCNCmLt4zshkl1Ff2Q90dZ4QNhnZcU',1797744591363);
/*!40000 ALTER TABLE `users` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `version_texts`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `version_texts` (
  `versionId` varchar(36) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `readme` mediumtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin DEFAULT NULL,
  `changelog` mediumtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin DEFAULT NULL,
  PRIMARY KEY (`versionId`),
  CONSTRAINT `version_texts_version_fk` FOREIGN KEY (`versionId`) REFERENCES `versions` (`id`) ON DELETE CASCADE ON UPDATE NO ACTION
) ENGINE=InnoDB DEFAULT CHARSET=latin1 COLLATE=latin1_swedish_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `version_texts` WRITE;
/*!40000 ALTER TABLE `version_texts` DISABLE KEYS */;
INSERT INTO `version_texts` VALUES
('07fe096f-b624-49a5-b80d-8494f6bd86b8','# Findable\n\nQuotes \' \" \\ ?   🎯','## 1.0.0'),
('1be770f2-d935-4a30-9c00-fc94cf09e64e',NULL,NULL),
('49e0afd3-a0d1-4f3f-b52b-77b663c21fde',NULL,NULL),
('60def9e5-7eda-484d-b8ba-90a3bb6f2ef7',NULL,NULL),
('6e83d6d5-83ee-463b-99cc-eb3e0a6e7bf3','# Findable\n\nQuotes \' \" \\ ?   🎯','## 1.0.0'),
('71973a22-79a6-45da-a04c-0856be04e976','# Findable\n\nQuotes \' \" \\ ?   🎯','## 1.0.0'),
('cee6a17f-6cd3-4579-acdf-fc953a625ab1','# Findable\n\nQuotes \' \" \\ ?   🎯','## 1.0.0');
/*!40000 ALTER TABLE `version_texts` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `versions`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `versions` (
  `id` varchar(36) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `packageId` varchar(36) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `version` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `sortKey` varchar(255) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `isPrerelease` tinyint(1) NOT NULL,
  `isRetracted` tinyint(1) NOT NULL,
  `retractionReason` varchar(1000) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin DEFAULT NULL,
  `archiveKey` varchar(100) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `archiveSha256` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `archiveSize` bigint(20) NOT NULL,
  `publishedAt` bigint(20) NOT NULL,
  `publishedBy` varchar(254) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin DEFAULT NULL,
  `deletedAt` bigint(20) DEFAULT NULL,
  `deletedBy` varchar(254) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin DEFAULT NULL,
  `restorableUntil` bigint(20) DEFAULT NULL,
  `description` mediumtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin DEFAULT NULL,
  `pubspecJson` mediumtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `versions_order` (`packageId`,`sortKey`),
  KEY `versions_trash` (`restorableUntil`),
  KEY `versions_file` (`archiveKey`),
  CONSTRAINT `versions_package_fk` FOREIGN KEY (`packageId`) REFERENCES `packages` (`id`) ON DELETE CASCADE ON UPDATE NO ACTION
) ENGINE=InnoDB DEFAULT CHARSET=latin1 COLLATE=latin1_swedish_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `versions` WRITE;
/*!40000 ALTER TABLE `versions` DISABLE KEYS */;
INSERT INTO `versions` VALUES
('07fe096f-b624-49a5-b80d-8494f6bd86b8','99145a99-b459-4674-b5bd-a6cb8e2d47f4','1.1.0','A1A1A0~!',0,1,'It leaks.','archives/f941a824c61a-95e0f088-c565-4a7a-aca3-9193b96456f9.tar.gz','a973841f5d0738d73586bfcb359dc95e8be343a1f5829c17b4385d522e75bc0d',347,1797744592706,'zoe@example.com',NULL,NULL,NULL,'Thé core.','{\"name\":\"acme_core\",\"version\":\"1.1.0\",\"environment\":{\"sdk\":\"^3.0.0\"},\"description\":\"Thé core.\",\"topics\":[\"network\"]}'),
('1be770f2-d935-4a30-9c00-fc94cf09e64e','e34ebdaa-abc2-4263-86b6-7459aba48e51','1.0.0','A1A0A0~!',0,0,NULL,'archives/f941a824c61a-9dad6489-2be7-4170-9f30-0d2d9c5939a8.tar.gz','96a3070aca621fd957ad2de607e78f7a16788a1f6d7f77408aab5da94adcc443',234,1797744592985,'zoe@example.com',NULL,NULL,NULL,NULL,'{\"name\":\"acme_app\",\"version\":\"1.0.0\",\"environment\":{\"sdk\":\"^3.0.0\"},\"dependencies\":{\"acme_core\":\"^1.0.0\",\"flutter\":{\"sdk\":\"flutter\"}}}'),
('49e0afd3-a0d1-4f3f-b52b-77b663c21fde','fc53bd9e-e616-4d7a-adef-0f9355daa81a','1.0.0','A1A0A0~!',0,0,NULL,'archives/f941a824c61a-c87afb13-3b51-4d39-9140-c49b322054fa.tar.gz','25088c70abfebc3e3d2e01eb55450f77d58f4ed87d60a42de0f27e11286bfec3',202,1797744593111,'zoe@example.com',NULL,NULL,NULL,NULL,'{\"name\":\"acme_old\",\"version\":\"1.0.0\",\"environment\":{\"sdk\":\"^3.0.0\"}}'),
('60def9e5-7eda-484d-b8ba-90a3bb6f2ef7','12e3f569-7005-4741-bf26-986a36cb3a5b','1.0.0','A1A0A0~!',0,0,NULL,'archives/f941a824c61a-ee6eb900-9365-4b4f-98cf-d6e86c029b38.tar.gz','a4539a6ab1167df0eb7feeb3ed4c8cec95171392328e7bbdfc724a2496ecc449',199,1797744593303,'zoe@example.com',NULL,NULL,NULL,NULL,'{\"name\":\"trashed\",\"version\":\"1.0.0\",\"environment\":{\"sdk\":\"^3.0.0\"}}'),
('6e83d6d5-83ee-463b-99cc-eb3e0a6e7bf3','99145a99-b459-4674-b5bd-a6cb8e2d47f4','1.0.0','A1A0A0~!',0,0,NULL,'archives/f941a824c61a-cad4e9ba-3f44-43e0-b5b1-3a0195d8360c.tar.gz','00d5a510950c425466363e4a838620533cbb5179520f9d8d8278894630bdb9b0',344,1797744592485,'zoe@example.com',NULL,NULL,NULL,'Thé core.','{\"name\":\"acme_core\",\"version\":\"1.0.0\",\"environment\":{\"sdk\":\"^3.0.0\"},\"description\":\"Thé core.\",\"topics\":[\"network\"]}'),
('71973a22-79a6-45da-a04c-0856be04e976','99145a99-b459-4674-b5bd-a6cb8e2d47f4','2.0.0-RC.1+2','A2A0A0$RC!#A1!#A2!',1,0,NULL,'archives/f941a824c61a-67f09807-0ec7-4fc5-93e1-f9eb4eb9d523.tar.gz','5c64bf70dfb4715b8bc12d164656a19af00e1eaf386ef5d811aa913a958071cb',353,1797744592892,'zoe@example.com',NULL,NULL,NULL,'Thé core.','{\"name\":\"acme_core\",\"version\":\"2.0.0-RC.1+2\",\"environment\":{\"sdk\":\"^3.0.0\"},\"description\":\"Thé core.\",\"topics\":[\"network\"]}'),
('cee6a17f-6cd3-4579-acdf-fc953a625ab1','99145a99-b459-4674-b5bd-a6cb8e2d47f4','0.9.0','A0A9A0~!',0,0,NULL,'archives/f941a824c61a-37e7edb2-0a15-4885-805d-39dd9810fb4e.tar.gz','a9fecce6c3341743a09d84ee6b2b4fec7d17e64f05bfd25240c3410217ead9cd',347,1797744592346,'zoe@example.com',1797744613154,'owner@localhost',4951344613154,'Thé core.','{\"name\":\"acme_core\",\"version\":\"0.9.0\",\"environment\":{\"sdk\":\"^3.0.0\"},\"description\":\"Thé core.\",\"topics\":[\"network\"]}');
/*!40000 ALTER TABLE `versions` ENABLE KEYS */;
UNLOCK TABLES;
/*!40103 SET TIME_ZONE=@OLD_TIME_ZONE */;

/*!40101 SET SQL_MODE=@OLD_SQL_MODE */;
/*!40014 SET FOREIGN_KEY_CHECKS=@OLD_FOREIGN_KEY_CHECKS */;
/*!40014 SET UNIQUE_CHECKS=@OLD_UNIQUE_CHECKS */;
/*!40101 SET CHARACTER_SET_CLIENT=@OLD_CHARACTER_SET_CLIENT */;
/*!40101 SET CHARACTER_SET_RESULTS=@OLD_CHARACTER_SET_RESULTS */;
/*!40101 SET COLLATION_CONNECTION=@OLD_COLLATION_CONNECTION */;
/*!40111 SET SQL_NOTES=@OLD_SQL_NOTES */;

