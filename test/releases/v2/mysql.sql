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
(0,23,688,'4c0c8668c138fba6a3a1b70f6b6fc6160cf8bfebf730cbbd6c932bcec1552dca'),
(1,0,0,''),
(2,5,546,'972a1533932b38093496867d4f770d34eb97da192be466dcba886d3813aa7ea0'),
(3,2,659,'544e755f638b5b1b24d28b989d13412370f26f438aebf79754755445f0dd9c72'),
(4,3,68,'7d9919b12b3cf72ed94deaa1dcf8fb9f295f20fef2bd58ccc5799e1695239220'),
(5,0,0,''),
(6,0,0,''),
(7,8,647,'97592b5b595660b400a1d84d740bf09790a0a10617d60ba4acba8a956c97bf67'),
(8,0,0,''),
(9,0,0,''),
(10,7,634,'5c7a6d0818b7300b1674c479fdc9ff4303ea383387786d2e13f9d224404c97f7'),
(11,0,0,''),
(12,0,0,''),
(13,0,0,''),
(14,0,0,''),
(15,3,687,'9074c729c88f3824d8ef013c3569884fc3e64446743297c2cf078b8fa13dda47');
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
(16,1797827892459,'user.created','Created the user owner@localhost as owner',NULL,NULL,NULL,NULL,NULL,0,'1d1e8aa7e823ba92e843761c41a36724074fa8f27326e7991f5c81b805ab98f9'),
(32,1797827892460,'user.token_created','Created the token \"First start\" (read, publish, manage, admin) for owner@localhost',NULL,NULL,NULL,NULL,NULL,16,'6b09267c650b38d6e31770002ba3423c2d29976f340f1502be9a852acc096218'),
(36,1797827893008,'package.version_published','Published expired 1.0.0','owner@localhost','Owner','2499a789-2d71-42a1-8117-fae57441e1a6','expired','1.0.0',0,'716a306bb1ccfccf34f19c17466216b5bc74c7610bd6ed714b05912ed9caebff'),
(52,1797827893016,'package.deleted','Deleted expired','owner@localhost','Owner','2499a789-2d71-42a1-8117-fae57441e1a6','expired',NULL,36,'04134a3c00a6bffa51c8c3f1e7f0fa87fbd48351f8c31ee5a3e60f8305abdfe3'),
(68,1797827894918,'package.expired','Erased the files of expired; its name stays held',NULL,NULL,'2499a789-2d71-42a1-8117-fae57441e1a6','expired',NULL,52,'7d9919b12b3cf72ed94deaa1dcf8fb9f295f20fef2bd58ccc5799e1695239220'),
(80,1797827895174,'user.created','Created the user admin@example.com as admin','owner@localhost','Owner',NULL,NULL,NULL,32,'a2782f18bdcc64f4f0ae3a8c399542f1dc422d52b8dd79b6763a6db27daf925a'),
(96,1797827895413,'user.token_created','Created the token \"test\" (read, publish, manage, admin) for admin@example.com','admin@example.com','admin Ünal 🎯',NULL,NULL,NULL,80,'6b782588198a7524721e005cfb54def476d765c9052296d6bef513e37e07124b'),
(112,1797827895617,'user.created','Created the user zoe@example.com as member','owner@localhost','Owner',NULL,NULL,NULL,96,'cd903ea3b5234386a0457c44467cf124102c1b74df3fff42f753bba4bffe80e4'),
(128,1797827895857,'user.token_created','Created the token \"test\" (read, publish, manage, admin) for zoe@example.com','zoe@example.com','zoe Ünal 🎯',NULL,NULL,NULL,112,'7b28893dfdffa134257c07902e46a6680e1b7b60fa7e03440e4ddac60e7d2665'),
(144,1797827896064,'user.created','Created the user viewer@example.com as viewer','owner@localhost','Owner',NULL,NULL,NULL,128,'aeb0f4e0c6d3bd60bcc27e38c5110d564eb238bbd1e92752e29745702a6596d3'),
(160,1797827896248,'user.token_created','Created the token \"test\" (read, publish, manage, admin) for viewer@example.com','viewer@example.com','viewer Ünal 🎯',NULL,NULL,NULL,144,'b7dcdd0b5822decf30b07387c72d79d055b3297ae33867f4b174daf447a8c866'),
(176,1797827896404,'user.created','Created the user leaver@example.com as member','owner@localhost','Owner',NULL,NULL,NULL,160,'7245c656c4319d3ad988f4c7db9348ab6a364285f5500757ec527570421f0b7b'),
(192,1797827896573,'user.token_created','Created the token \"test\" (read, publish, manage, admin) for leaver@example.com','leaver@example.com','leaver Ünal 🎯',NULL,NULL,NULL,176,'7351cc0b83a5dd12e2382ef45f5c31da6a544810bcc14f289320d8ff38d1cc46'),
(208,1797827896581,'user.token_created','Created the token \"CI\" (read, publish) for zoe@example.com','zoe@example.com','zoe Ünal 🎯',NULL,NULL,NULL,192,'fa29c50327322b8737a54d4b060caececfe730a0a31f0a4d35520cb5aa15d774'),
(224,1797827896587,'user.token_created','Created the token \"Leaked\" (read, publish) for zoe@example.com','zoe@example.com','zoe Ünal 🎯',NULL,NULL,NULL,208,'3a63f0fb9a5769182f2e763dc946539db00b2219923169e9a2fc5d1e833ebb43'),
(240,1797827896594,'user.token_revoked','Revoked the token \"Leaked\" of zoe@example.com','zoe@example.com','zoe Ünal 🎯',NULL,NULL,NULL,224,'03792a62453b716e868ac0266df1eb57b231b15dd363a5f26ceb852925891565'),
(256,1797827896602,'publisher.created','Created the publisher acme.example','owner@localhost','Owner',NULL,NULL,NULL,240,'e003c595f181aec48d46d634438e2f0cdb861bd98dc2ce55966aa5ed35048fed'),
(272,1797827896612,'publisher.member_added','Added zoe@example.com to acme.example as admin','owner@localhost','Owner',NULL,NULL,NULL,256,'dd8ee1675477c2c23756d5dac2ad79fcab9621dec16cabc8853a5e304f4deb5f'),
(288,1797827896617,'publisher.member_added','Added leaver@example.com to acme.example as member','owner@localhost','Owner',NULL,NULL,NULL,272,'93f7c0730258158724145f61e3b98c6da43a85d1ed283f19833ea445efb8c886'),
(295,1797827896915,'package.version_published','Published acme_core 0.9.0','zoe@example.com','zoe Ünal 🎯','facb25e0-34d1-40b4-b0e4-d2ebb44d7d45','acme_core','0.9.0',0,'0c619aba2b3ff062ad98be04547b310b5e2f3efcbae04411957389f7980438b2'),
(311,1797827897153,'package.version_published','Published acme_core 1.0.0','zoe@example.com','zoe Ünal 🎯','facb25e0-34d1-40b4-b0e4-d2ebb44d7d45','acme_core','1.0.0',295,'4d43fda6435987c690efd2ef18acc90c183869a560f13f121f7dac3c67b588ca'),
(327,1797827897400,'package.version_published','Published acme_core 1.1.0','zoe@example.com','zoe Ünal 🎯','facb25e0-34d1-40b4-b0e4-d2ebb44d7d45','acme_core','1.1.0',311,'6f00965c300d7869f08e9fe1373069bdb1eef8c9c6cc2ebead5178f12a3c39e4'),
(343,1797827897544,'package.version_published','Published acme_core 2.0.0-RC.1+2','zoe@example.com','zoe Ünal 🎯','facb25e0-34d1-40b4-b0e4-d2ebb44d7d45','acme_core','2.0.0-RC.1+2',327,'cb1a4fe15050d9a29458d3ec865fdc350b52693a8bbeb3e90b2acbef543f177b'),
(354,1797827897671,'package.version_published','Published acme_app 1.0.0','zoe@example.com','zoe Ünal 🎯','e5cfcc23-29b8-4bd7-a427-dd3edfae84b3','acme_app','1.0.0',0,'75ac3f53806974c1304ec8decbfdecd52dd835f86770030eca4845e342418828'),
(362,1797827897739,'package.version_published','Published acme_old 1.0.0','zoe@example.com','zoe Ünal 🎯','24c7c6f0-bd9a-4fc1-8ad7-fa5e67fbc105','acme_old','1.0.0',0,'ac287b4dd3b22d5f3602a9adbc18fd83cf819353fac7f3ea204c86f0bffc57d5'),
(371,1797827897851,'package.version_published','Published trashed 1.0.0','zoe@example.com','zoe Ünal 🎯','4aa78d1e-9d45-4168-9e6c-348c48345be0','trashed','1.0.0',0,'dc20fa5ac454b78c9b8992de58043595adedcdf661bec7d3fd442f11dd5123ae'),
(383,1797827897933,'package.version_published','Published purged 1.0.0','zoe@example.com','zoe Ünal 🎯','e4d7f011-ed81-4a56-aaee-8794ef806981','purged','1.0.0',0,'bd18b0ee42b98e1c58f2cacabd351bc8fd0a533d638a92282756114a1ba6faf6'),
(386,1797827897986,'package.trusted_publisher_added','Trusted acme/app on github to publish (tags v{{version}}, environment \"Production\", publish.yml)','zoe@example.com','zoe Ünal 🎯','e5cfcc23-29b8-4bd7-a427-dd3edfae84b3','acme_app',NULL,354,'275b7707a3161f1151f48477f3fb346183c1d3358bf57ebb061d63c15eaacfd1'),
(402,1797827898167,'package.version_published','Published acme_app 1.1.0 from acme/app at 0123456789abcdef0123456789abcdef01234567',NULL,NULL,'e5cfcc23-29b8-4bd7-a427-dd3edfae84b3','acme_app','1.1.0',386,'9eb42a807b46ec4e2707f766aca313c72e8c03d951c3d2bd287f690ccaeca2c2'),
(418,1797827898197,'package.trusted_publishing_required','Left publishing acme_app to its trusted CI jobs','zoe@example.com','zoe Ünal 🎯','e5cfcc23-29b8-4bd7-a427-dd3edfae84b3','acme_app',NULL,402,'7bf11e6f69e40bfff441487025721b7655b8046b371cbdc6756799a54ccf95a7'),
(432,1797827898218,'publisher.group_changed','Gave acme.example the group \"mobile\"','zoe@example.com','zoe Ünal 🎯',NULL,NULL,NULL,288,'55cfa60b50b6197b4d1e1d6e3ba4eca107b8bf4d9d9297c2872bc6c2148d6ae6'),
(448,1797827898283,'user.identity_linked','Linked admin@example.com to admin@example.com at http://127.0.0.1:36145',NULL,NULL,NULL,NULL,NULL,432,'b6711778fb9013fe947563ce72d40ed88a97bc1f23db995c335a78e90d82822c'),
(464,1797827898284,'publisher.member_added','Added admin@example.com to acme.example, by the group \"mobile\"',NULL,NULL,NULL,NULL,NULL,448,'73ff0162d41ffaf4aad0613eb88ce1bad742709b4da3d0246c0010a8a5f8c1bd'),
(480,1797827898298,'user.created','Created the user invited@example.com as member','owner@localhost','Owner',NULL,NULL,NULL,464,'c36d414cc02d892bb4d57edaef37478a7ee5c8d75df85ad5760baf0b5c5bece6'),
(496,1797827898298,'user.link_created','Made a link for invited@example.com to choose a password','owner@localhost','Owner',NULL,NULL,NULL,480,'b8aedcb415c4a3c34652f2ef045608096ca7bd1601c56050c61a39086539618e'),
(503,1797827899082,'package.publisher_set','Moved acme_core from its uploaders to the publisher acme.example','zoe@example.com','zoe Ünal 🎯','facb25e0-34d1-40b4-b0e4-d2ebb44d7d45','acme_core',NULL,343,'fdcea1f3d87e17fed8ad69a31ad8b1cb21588a5e7bb416fb556aeef2ed6d2049'),
(519,1797827899093,'package.version_retracted','Retracted acme_core 1.1.0: It leaks.','zoe@example.com','zoe Ünal 🎯','facb25e0-34d1-40b4-b0e4-d2ebb44d7d45','acme_core','1.1.0',503,'98273f56a8a2733d46949add976d27db280fea303906f9f8e63de892db845759'),
(535,1797827899107,'package.advisory_created','Published the advisory x_PUBGATE-8e39fa58-b95d for acme_core 1.1.0: It léaks.','zoe@example.com','zoe Ünal 🎯','facb25e0-34d1-40b4-b0e4-d2ebb44d7d45','acme_core',NULL,519,'1da52ea62d2ecde2941b382babbfb12b2c2fac7bd5e2c1dd90359e62a07f0027'),
(544,1797827899121,'webhook.created','Created the slack webhook c5171c19','owner@localhost','Owner',NULL,NULL,NULL,496,'b85214abefa268bdb89bf08c5a24badc6dcb563311e722ad474abcb0a0d65cd4'),
(546,1797827899926,'package.uploader_added','Added the uploader leaver@example.com','zoe@example.com','zoe Ünal 🎯','e5cfcc23-29b8-4bd7-a427-dd3edfae84b3','acme_app',NULL,418,'972a1533932b38093496867d4f770d34eb97da192be466dcba886d3813aa7ea0'),
(554,1797827899933,'package.discontinued','Discontinued acme_old','zoe@example.com','zoe Ünal 🎯','24c7c6f0-bd9a-4fc1-8ad7-fa5e67fbc105','acme_old',NULL,362,'ff78f3ea3029e941f126b15f3df448c09a3af6040c6f3a5f6ac9976e8287b73f'),
(570,1797827899933,'package.replacement_changed','Named acme_core as the replacement of acme_old','zoe@example.com','zoe Ünal 🎯','24c7c6f0-bd9a-4fc1-8ad7-fa5e67fbc105','acme_old',NULL,554,'f071391c2bd87b50a4aaa960d64e45ebb56375707da0844db3ef4eae818baca9'),
(586,1797827899933,'package.unlisted','Unlisted acme_old','zoe@example.com','zoe Ünal 🎯','24c7c6f0-bd9a-4fc1-8ad7-fa5e67fbc105','acme_old',NULL,570,'a6f7df2c1bbea8027810e5be4149dd29d368fb95c430e442554256872e6b6847'),
(602,1797827899943,'package.visibility_changed','Changed acme_old from internal to restricted','zoe@example.com','zoe Ünal 🎯','24c7c6f0-bd9a-4fc1-8ad7-fa5e67fbc105','acme_old',NULL,586,'3caed6691f135590326b10ea944347ab6db125ff2120c9b7e4c3eec3b4c75564'),
(618,1797827899949,'package.reader_added','Added the reader viewer@example.com','zoe@example.com','zoe Ünal 🎯','24c7c6f0-bd9a-4fc1-8ad7-fa5e67fbc105','acme_old',NULL,602,'cee9ef4760e35721dc0d67e9b85abf665c7a1b589c86d6f16a2bfd466dc40a51'),
(634,1797827899955,'package.reader_added','Added the reader acme.example','zoe@example.com','zoe Ünal 🎯','24c7c6f0-bd9a-4fc1-8ad7-fa5e67fbc105','acme_old',NULL,618,'5c7a6d0818b7300b1674c479fdc9ff4303ea383387786d2e13f9d224404c97f7'),
(647,1797827899965,'package.version_deleted','Deleted acme_core 0.9.0','owner@localhost','Owner','facb25e0-34d1-40b4-b0e4-d2ebb44d7d45','acme_core','0.9.0',535,'97592b5b595660b400a1d84d740bf09790a0a10617d60ba4acba8a956c97bf67'),
(659,1797827899977,'package.deleted','Deleted trashed','zoe@example.com','zoe Ünal 🎯','4aa78d1e-9d45-4168-9e6c-348c48345be0','trashed',NULL,371,'544e755f638b5b1b24d28b989d13412370f26f438aebf79754755445f0dd9c72'),
(671,1797827899985,'package.deleted','Deleted purged','zoe@example.com','zoe Ünal 🎯','e4d7f011-ed81-4a56-aaee-8794ef806981','purged',NULL,383,'ff4fefb1189a53f7196ac6e5df5a4f3412acb18ed26364f19f82bfb741496944'),
(687,1797827899997,'package.purged','Purged purged and freed its name','owner@localhost','Owner','e4d7f011-ed81-4a56-aaee-8794ef806981','purged',NULL,671,'9074c729c88f3824d8ef013c3569884fc3e64446743297c2cf078b8fa13dda47'),
(688,1797827900011,'user.deactivated','Deactivated leaver@example.com','owner@localhost','Owner',NULL,NULL,NULL,544,'4c0c8668c138fba6a3a1b70f6b6fc6160cf8bfebf730cbbd6c932bcec1552dca');
/*!40000 ALTER TABLE `activity_entries` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `advisories`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `advisories` (
  `id` varchar(36) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `packageId` varchar(36) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `position` bigint(20) NOT NULL,
  `summary` varchar(200) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `affected` varchar(256) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `aliases` mediumtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `createdAt` bigint(20) NOT NULL,
  `modifiedAt` bigint(20) NOT NULL,
  `withdrawnAt` bigint(20) DEFAULT NULL,
  `details` mediumtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin DEFAULT NULL,
  PRIMARY KEY (`id`),
  KEY `advisories_package` (`packageId`,`position`),
  CONSTRAINT `advisories_package_fk` FOREIGN KEY (`packageId`) REFERENCES `packages` (`id`) ON DELETE CASCADE ON UPDATE NO ACTION
) ENGINE=InnoDB DEFAULT CHARSET=latin1 COLLATE=latin1_swedish_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `advisories` WRITE;
/*!40000 ALTER TABLE `advisories` DISABLE KEYS */;
INSERT INTO `advisories` VALUES
('x_PUBGATE-8e39fa58-b95d','facb25e0-34d1-40b4-b0e4-d2ebb44d7d45',1,'It léaks.','1.1.0','[\"CVE-2026-1\"]',1797827899106,1797827899106,NULL,NULL);
/*!40000 ALTER TABLE `advisories` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `contents`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `contents` (
  `versionId` varchar(36) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `bundleKey` varchar(100) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `bundleSize` bigint(20) NOT NULL,
  `outline` mediumtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `bundleIndex` mediumtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `exampleText` mediumtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin DEFAULT NULL,
  PRIMARY KEY (`versionId`),
  KEY `contents_file` (`bundleKey`),
  CONSTRAINT `contents_version_fk` FOREIGN KEY (`versionId`) REFERENCES `versions` (`id`) ON DELETE CASCADE ON UPDATE NO ACTION
) ENGINE=InnoDB DEFAULT CHARSET=latin1 COLLATE=latin1_swedish_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `contents` WRITE;
/*!40000 ALTER TABLE `contents` DISABLE KEYS */;
INSERT INTO `contents` VALUES
('2b2cd8eb-1cbb-4bda-b995-6ebd6a018da4','contents/fa928f79048d-b33fe293-dc9f-460f-bafe-5e0d685be885.bundle',195,'{\"readmePath\":null,\"changelogPath\":null,\"examplePath\":null,\"licensePath\":null,\"screenshots\":[],\"libraries\":[\"acme_app.dart\"],\"api\":[0,195]}','{}',NULL),
('6389384f-9e33-4419-b219-6d14fb1790c4','contents/fa928f79048d-e744cdae-9248-4960-b58c-77b81d772c9b.bundle',221,'{\"readmePath\":\"README.md\",\"changelogPath\":\"CHANGELOG.md\",\"examplePath\":null,\"licensePath\":null,\"screenshots\":[],\"libraries\":[\"acme_core.dart\"],\"api\":[26,195]}','{\"shot.svg\":[0,26]}',NULL),
('7158618e-5630-4e8d-8257-45e9f6f6142e','contents/fa928f79048d-c3c13da3-f766-42d1-8a02-4f717f57d785.bundle',194,'{\"readmePath\":null,\"changelogPath\":null,\"examplePath\":null,\"licensePath\":null,\"screenshots\":[],\"libraries\":[\"trashed.dart\"],\"api\":[0,194]}','{}',NULL),
('79f1d070-18c3-4480-9ad7-0d96d5317414','contents/fa928f79048d-8cd38284-50e4-4b07-a409-7052e8ee8de6.bundle',195,'{\"readmePath\":null,\"changelogPath\":null,\"examplePath\":null,\"licensePath\":null,\"screenshots\":[],\"libraries\":[\"acme_app.dart\"],\"api\":[0,195]}','{}',NULL),
('ab33e79f-a0eb-45aa-89be-459cd546c9ad','contents/fa928f79048d-07645ae0-8e6c-4ac3-abee-e3ade343c6f2.bundle',195,'{\"readmePath\":null,\"changelogPath\":null,\"examplePath\":null,\"licensePath\":null,\"screenshots\":[],\"libraries\":[\"acme_old.dart\"],\"api\":[0,195]}','{}',NULL),
('ad964e44-2e50-4925-ae9a-0eb91321bbaa','contents/fa928f79048d-1552df5f-b4a4-4192-93f7-5015398c8a1b.bundle',221,'{\"readmePath\":\"README.md\",\"changelogPath\":\"CHANGELOG.md\",\"examplePath\":null,\"licensePath\":null,\"screenshots\":[],\"libraries\":[\"acme_core.dart\"],\"api\":[26,195]}','{\"shot.svg\":[0,26]}',NULL),
('af1e0336-af92-405f-a14f-8a06c3b88ca7','contents/fa928f79048d-9e8b8520-d877-44a7-9785-be15293ff67e.bundle',221,'{\"readmePath\":\"README.md\",\"changelogPath\":\"CHANGELOG.md\",\"examplePath\":null,\"licensePath\":null,\"screenshots\":[],\"libraries\":[\"acme_core.dart\"],\"api\":[26,195]}','{\"shot.svg\":[0,26]}',NULL),
('e6c02a69-1e59-4c26-a55b-41b33b03ba0a','contents/fa928f79048d-3a0e8a88-c19c-4271-9424-7910abf83690.bundle',221,'{\"readmePath\":\"README.md\",\"changelogPath\":\"CHANGELOG.md\",\"examplePath\":null,\"licensePath\":null,\"screenshots\":[],\"libraries\":[\"acme_core.dart\"],\"api\":[26,195]}','{\"shot.svg\":[0,26]}',NULL);
/*!40000 ALTER TABLE `contents` ENABLE KEYS */;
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
('134812d3-bf60-4f27-b67a-7de819e293aa','3c92bc7d-cb82-4fc7-b0a9-088e71f2096d','token','5abc678861b41557fff1d87415b6e3f291de0e17343090f4b6ca0bc1f6752b9a','test','[\"read\",\"publish\",\"manage\",\"admin\"]',NULL,NULL,1797827895857,NULL,1797827896578),
('232f23e8-665f-4f88-a223-281ae163f278','734a8834-4e26-47ea-829b-e464d31570ec','token','0bb65c63e01e4b6a8106cb7bc312963c7851a38ae33d975c1f11c0bca66fc29d','test','[\"read\",\"publish\",\"manage\",\"admin\"]',NULL,NULL,1797827896247,NULL,1797827900053),
('269967f7-3646-48cf-b59e-2908bd4831df','9ebc589a-ae52-455b-a2df-c6baccd79b23','token','16ed6824ca6ff72ef15b9aedda2f7f0b9c5dc3fe7b2866b9ed3b4c29c30f0702','test','[\"read\",\"publish\",\"manage\",\"admin\"]',NULL,NULL,1797827896573,NULL,NULL),
('3c6cfbeb-12b7-4fec-81c0-02c750e91552','ff8103d9-669b-46b9-87b2-a843547dd26e','token','183284b127350114915daebfa249b948d9b41dcea77f56b35fc1e276ff6fdf37','First start','[\"read\",\"publish\",\"manage\",\"admin\"]',NULL,NULL,1797827892459,NULL,1797827892544),
('4b1e0a6e-6855-4890-baf5-c3cbfe7e8b1f','734a8834-4e26-47ea-829b-e464d31570ec','session','385f824d2868c082fe73632c67cd5caaab14ed151f316196c6798266860a61c0','Password, from 127.0.0.1','[\"read\",\"publish\",\"manage\",\"admin\"]',NULL,NULL,1797827896238,1799037496238,1797827896245),
('7fa247c8-f0b9-4fbe-8837-f6fdf203983b','0537d96c-0acc-4f4a-9735-3d865699965e','session','c6e5fd02e9ffb683cdfefb71cb694d225a29fb7f18e0b6e4c88fb2b4fe163932','Single sign-on, from 127.0.0.1','[\"read\",\"publish\",\"manage\",\"admin\"]',NULL,NULL,1797827898283,1799037498283,NULL),
('8c794c76-06bb-4c29-af90-b08797904f41','0537d96c-0acc-4f4a-9735-3d865699965e','token','8db339078ec6290393475f3678bde1d110c4979c7ffb509394613bf3b901f6fe','test','[\"read\",\"publish\",\"manage\",\"admin\"]',NULL,NULL,1797827895413,NULL,1797827900159),
('a6132085-eb3c-477a-a7c4-51793652784c','3c92bc7d-cb82-4fc7-b0a9-088e71f2096d','token','6ec2157c57e6016312750ed7322990a9405c1e6e370d367833cf41bcd26a9a37','CI','[\"read\",\"publish\"]','[\"acme_*\"]','134812d3-bf60-4f27-b67a-7de819e293aa',1797827896581,4951427896581,1797827899131),
('cafd6aa7-7702-4b92-96cb-526717a5bd40','3c92bc7d-cb82-4fc7-b0a9-088e71f2096d','session','24c8587460fc3cdc4fe4cbf55bbb0f417d48ec21fa4a054f6946dbbeec883786','Password, from 127.0.0.1','[\"read\",\"publish\",\"manage\",\"admin\"]',NULL,NULL,1797827895848,1799037495848,1797827895855),
('d83ea3d1-ba2a-42d8-9419-86ad1adab925','0537d96c-0acc-4f4a-9735-3d865699965e','session','b589d5d4c06a598ac8b6a2306a5fed950679be7b09620f83feefc72e6f611638','Password, from 127.0.0.1','[\"read\",\"publish\",\"manage\",\"admin\"]',NULL,NULL,1797827895396,1799037495396,1797827895404);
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
('79f1d070-18c3-4480-9ad7-0d96d5317414','acme_core','^1.0.0',NULL);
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
  `bundleSize` bigint(20) DEFAULT NULL,
  `standInReason` mediumtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin DEFAULT NULL,
  PRIMARY KEY (`versionId`),
  KEY `docs_file` (`bundleKey`),
  CONSTRAINT `docs_version_fk` FOREIGN KEY (`versionId`) REFERENCES `versions` (`id`) ON DELETE CASCADE ON UPDATE NO ACTION
) ENGINE=InnoDB DEFAULT CHARSET=latin1 COLLATE=latin1_swedish_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `docs` WRITE;
/*!40000 ALTER TABLE `docs` DISABLE KEYS */;
INSERT INTO `docs` VALUES
('2b2cd8eb-1cbb-4bda-b995-6ebd6a018da4','builtin','docs/fa928f79048d-23744747-a947-4387-b36a-9fcb629b80c0.bundle',1797827899064,'[]','{\"style.css\":[0,2182],\"index.html\":[2182,393],\"symbols.html\":[2575,465],\"acme_app/index.html\":[3040,517]}',3557,NULL),
('6389384f-9e33-4419-b219-6d14fb1790c4','builtin','docs/fa928f79048d-0fc337cd-d414-4261-bb0b-3f969c86a3b2.bundle',1797827898681,'[]','{\"style.css\":[0,2182],\"index.html\":[2182,569],\"symbols.html\":[2751,466],\"acme_core/index.html\":[3217,517]}',3734,NULL),
('7158618e-5630-4e8d-8257-45e9f6f6142e','builtin','docs/fa928f79048d-2d0b1d2c-72eb-4f1f-aa53-14d615373dd9.bundle',1797827898966,'[]','{\"style.css\":[0,2182],\"index.html\":[2182,391],\"symbols.html\":[2573,462],\"trashed/index.html\":[3035,514]}',3549,NULL),
('79f1d070-18c3-4480-9ad7-0d96d5317414','builtin','docs/fa928f79048d-75e45bc8-3324-4e6f-b420-09fa3bf9dec4.bundle',1797827898850,'[]','{\"style.css\":[0,2182],\"index.html\":[2182,393],\"symbols.html\":[2575,465],\"acme_app/index.html\":[3040,517]}',3557,NULL),
('ab33e79f-a0eb-45aa-89be-459cd546c9ad','builtin','docs/fa928f79048d-aaa46684-4f6e-4331-9a06-d61b3c7e97ef.bundle',1797827898918,'[]','{\"style.css\":[0,2182],\"index.html\":[2182,393],\"symbols.html\":[2575,465],\"acme_old/index.html\":[3040,517]}',3557,NULL),
('ad964e44-2e50-4925-ae9a-0eb91321bbaa','builtin','docs/fa928f79048d-ec93025c-731f-4b48-b268-9e2dd9143e68.bundle',1797827898370,'[]','{\"style.css\":[0,2182],\"index.html\":[2182,570],\"symbols.html\":[2752,467],\"acme_core/index.html\":[3219,519]}',3738,NULL),
('af1e0336-af92-405f-a14f-8a06c3b88ca7','builtin','docs/fa928f79048d-fac06453-435d-48f7-97b7-b950577fb632.bundle',1797827898745,'[]','{\"style.css\":[0,2182],\"index.html\":[2182,582],\"symbols.html\":[2764,474],\"acme_core/index.html\":[3238,525]}',3763,NULL),
('e6c02a69-1e59-4c26-a55b-41b33b03ba0a','builtin','docs/fa928f79048d-e9b49c55-b6a0-4530-a33c-657fb9eacf80.bundle',1797827898626,'[]','{\"style.css\":[0,2182],\"index.html\":[2182,570],\"symbols.html\":[2752,466],\"acme_core/index.html\":[3218,517]}',3735,NULL);
/*!40000 ALTER TABLE `docs` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `downloaders`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `downloaders` (
  `versionId` varchar(36) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `userId` varchar(36) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `tokenId` varchar(36) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `tokenName` varchar(100) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin DEFAULT NULL,
  `lastDownloadedAt` bigint(20) NOT NULL,
  PRIMARY KEY (`versionId`,`userId`,`tokenId`),
  KEY `downloaders_user` (`userId`),
  KEY `downloaders_time` (`lastDownloadedAt`),
  CONSTRAINT `downloaders_user_fk` FOREIGN KEY (`userId`) REFERENCES `users` (`id`) ON DELETE CASCADE ON UPDATE NO ACTION,
  CONSTRAINT `downloaders_version_fk` FOREIGN KEY (`versionId`) REFERENCES `versions` (`id`) ON DELETE CASCADE ON UPDATE NO ACTION
) ENGINE=InnoDB DEFAULT CHARSET=latin1 COLLATE=latin1_swedish_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `downloaders` WRITE;
/*!40000 ALTER TABLE `downloaders` DISABLE KEYS */;
INSERT INTO `downloaders` VALUES
('6389384f-9e33-4419-b219-6d14fb1790c4','3c92bc7d-cb82-4fc7-b0a9-088e71f2096d','a6132085-eb3c-477a-a7c4-51793652784c','CI',1797827899152),
('79f1d070-18c3-4480-9ad7-0d96d5317414','734a8834-4e26-47ea-829b-e464d31570ec','232f23e8-665f-4f88-a223-281ae163f278','test',1797827900098),
('ab33e79f-a0eb-45aa-89be-459cd546c9ad','734a8834-4e26-47ea-829b-e464d31570ec','232f23e8-665f-4f88-a223-281ae163f278','test',1797827900129),
('e6c02a69-1e59-4c26-a55b-41b33b03ba0a','734a8834-4e26-47ea-829b-e464d31570ec','232f23e8-665f-4f88-a223-281ae163f278','test',1797827900064);
/*!40000 ALTER TABLE `downloaders` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `downloads`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `downloads` (
  `versionId` varchar(36) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `day` bigint(20) NOT NULL,
  `packageId` varchar(36) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `total` bigint(20) NOT NULL,
  PRIMARY KEY (`versionId`,`day`),
  KEY `downloads_package` (`packageId`,`day`,`total`),
  KEY `downloads_day` (`day`),
  CONSTRAINT `downloads_version_fk` FOREIGN KEY (`versionId`) REFERENCES `versions` (`id`) ON DELETE CASCADE ON UPDATE NO ACTION
) ENGINE=InnoDB DEFAULT CHARSET=latin1 COLLATE=latin1_swedish_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `downloads` WRITE;
/*!40000 ALTER TABLE `downloads` DISABLE KEYS */;
INSERT INTO `downloads` VALUES
('ab33e79f-a0eb-45aa-89be-459cd546c9ad',20808,'24c7c6f0-bd9a-4fc1-8ad7-fa5e67fbc105',1),
('79f1d070-18c3-4480-9ad7-0d96d5317414',20808,'e5cfcc23-29b8-4bd7-a427-dd3edfae84b3',1),
('6389384f-9e33-4419-b219-6d14fb1790c4',20808,'facb25e0-34d1-40b4-b0e4-d2ebb44d7d45',1),
('e6c02a69-1e59-4c26-a55b-41b33b03ba0a',20808,'facb25e0-34d1-40b4-b0e4-d2ebb44d7d45',1);
/*!40000 ALTER TABLE `downloads` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `identities`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `identities` (
  `userId` varchar(36) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `issuer` mediumtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `subjectHash` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `isProvisioned` tinyint(1) NOT NULL,
  `email` mediumtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin DEFAULT NULL,
  `isEmailVerified` tinyint(1) NOT NULL,
  PRIMARY KEY (`userId`),
  UNIQUE KEY `identities_subject` (`subjectHash`),
  CONSTRAINT `identities_user_fk` FOREIGN KEY (`userId`) REFERENCES `users` (`id`) ON DELETE CASCADE ON UPDATE NO ACTION
) ENGINE=InnoDB DEFAULT CHARSET=latin1 COLLATE=latin1_swedish_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `identities` WRITE;
/*!40000 ALTER TABLE `identities` DISABLE KEYS */;
INSERT INTO `identities` VALUES
('0537d96c-0acc-4f4a-9735-3d865699965e','http://127.0.0.1:36145','f09f150387c00ded0a5610cb218adf2c01e6ce19774b4d5a6274eae09cd5c2ef',0,'admin@example.com',1);
/*!40000 ALTER TABLE `identities` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `invitations`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `invitations` (
  `userId` varchar(36) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `secretHash` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `makerId` varchar(36) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin DEFAULT NULL,
  `expiresAt` bigint(20) NOT NULL,
  PRIMARY KEY (`userId`),
  UNIQUE KEY `invitations_secret` (`secretHash`),
  KEY `invitations_maker` (`makerId`),
  CONSTRAINT `invitations_maker_fk` FOREIGN KEY (`makerId`) REFERENCES `users` (`id`) ON DELETE CASCADE ON UPDATE NO ACTION,
  CONSTRAINT `invitations_user_fk` FOREIGN KEY (`userId`) REFERENCES `users` (`id`) ON DELETE CASCADE ON UPDATE NO ACTION
) ENGINE=InnoDB DEFAULT CHARSET=latin1 COLLATE=latin1_swedish_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `invitations` WRITE;
/*!40000 ALTER TABLE `invitations` DISABLE KEYS */;
INSERT INTO `invitations` VALUES
('73bea9e4-f428-4ff4-bfa0-a772425bcdd1','86be73e7deb6cd1c5f6941646a343095b596636257919f28737058e50f857c13','ff8103d9-669b-46b9-87b2-a843547dd26e',1798432698297);
/*!40000 ALTER TABLE `invitations` ENABLE KEYS */;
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
  `priority` bigint(20) NOT NULL DEFAULT 3,
  PRIMARY KEY (`id`),
  UNIQUE KEY `jobs_subject` (`versionId`,`kind`),
  KEY `jobs_lease` (`leaseHash`),
  KEY `jobs_status` (`status`,`position`),
  KEY `jobs_position` (`position`),
  KEY `jobs_next` (`kind`,`priority`,`dueAt`),
  CONSTRAINT `jobs_version_fk` FOREIGN KEY (`versionId`) REFERENCES `versions` (`id`) ON DELETE CASCADE ON UPDATE NO ACTION
) ENGINE=InnoDB DEFAULT CHARSET=latin1 COLLATE=latin1_swedish_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `jobs` WRITE;
/*!40000 ALTER TABLE `jobs` DISABLE KEYS */;
INSERT INTO `jobs` VALUES
('01be515e-06d4-4a2b-a8b4-363daf71499e','79f1d070-18c3-4480-9ad7-0d96d5317414','contents','completed','001797827897661-65213b97-ec03-4b1a-bbd2-05f4fac92a4d',NULL,NULL,1,0,NULL,1797827898759,1),
('0fb1fef8-a1fe-4fe9-aae5-67baa41fbe91','6389384f-9e33-4419-b219-6d14fb1790c4','docs','completed','001797827897377-45922180-e44d-4a5f-84cd-8aa32e6a2f83',NULL,NULL,1,0,NULL,1797827898682,1),
('16887f96-6523-41c5-accd-de8b2b131fe9','ad964e44-2e50-4925-ae9a-0eb91321bbaa','docs','completed','001797827896894-7e667952-f587-48ef-b8a9-0230f137bf62',NULL,NULL,1,0,NULL,1797827898372,1),
('1a3bd21a-eda2-433c-a768-5890ac97e76f','ab33e79f-a0eb-45aa-89be-459cd546c9ad','docs','completed','001797827897738-88b07f6c-1d32-4212-a4bd-44689d1a36e7',NULL,NULL,1,0,NULL,1797827898919,1),
('2839c5d8-afbd-4f48-80bc-7dc8e79a759c','7158618e-5630-4e8d-8257-45e9f6f6142e','docs','completed','001797827897850-57207e92-e275-408a-8dc0-967ad69ca9df',NULL,NULL,1,0,NULL,1797827898967,1),
('290f884b-56d7-4abf-a990-b675e443411e','6389384f-9e33-4419-b219-6d14fb1790c4','contents','completed','001797827897377-9a2cdaaa-6a33-485a-9ff3-751b07c876af',NULL,NULL,1,0,NULL,1797827898680,1),
('29a8b120-28c7-4c8b-9983-e10946e754b7','af1e0336-af92-405f-a14f-8a06c3b88ca7','contents','completed','001797827897544-44e179f0-0a13-4e55-813a-156300eb89f5',NULL,NULL,1,0,NULL,1797827898717,1),
('37340934-193a-437c-88b1-157af2dee31f','7158618e-5630-4e8d-8257-45e9f6f6142e','score','completed','001797827897850-6ad17562-3068-4557-884f-602d618d549e',NULL,NULL,1,0,NULL,1797827898943,1),
('543e6575-2aa7-4d04-a745-06fda0d3d8ad','2b2cd8eb-1cbb-4bda-b995-6ebd6a018da4','docs','completed','001797827898166-458ac12e-32f7-46ab-b1f4-576d5ed1bc42',NULL,NULL,1,0,NULL,1797827899065,1),
('5ae0bc52-cb11-4181-bd20-a24862a672d7','7158618e-5630-4e8d-8257-45e9f6f6142e','contents','completed','001797827897850-56b78358-235d-46e4-9a0f-ff45fdd1687a',NULL,NULL,1,0,NULL,1797827898796,1),
('5d7aa4a8-fc16-458f-8241-cea153892d91','e6c02a69-1e59-4c26-a55b-41b33b03ba0a','docs','completed','001797827897151-25763ca7-3c2a-4cfa-a059-0950ccf12866',NULL,NULL,1,0,NULL,1797827898628,1),
('6a5e8d44-2762-4378-80e4-5da46784000a','af1e0336-af92-405f-a14f-8a06c3b88ca7','docs','completed','001797827897544-1d465735-1c14-4732-a3aa-8dc8a7985cc7',NULL,NULL,1,0,NULL,1797827898745,1),
('70af1e22-22cd-4091-8bb6-242543574fac','2b2cd8eb-1cbb-4bda-b995-6ebd6a018da4','contents','completed','001797827898166-c8d20bf5-f71a-46bf-b017-083773ce9da3',NULL,NULL,1,0,NULL,1797827898823,1),
('7b4ec78c-255a-4a4e-ad0e-ee60e758810d','79f1d070-18c3-4480-9ad7-0d96d5317414','score','completed','001797827897661-339020c3-b151-421d-89d7-b36fdf2a3df5',NULL,NULL,1,0,NULL,1797827898832,1),
('86b24e1d-c402-4510-93af-c524d613b8e7','ad964e44-2e50-4925-ae9a-0eb91321bbaa','contents','completed','001797827896894-fd6ec225-6b40-4835-88ea-d1b53cf68049',NULL,NULL,1,0,NULL,1797827898173,1),
('b36a9239-10f7-4c8d-b3f9-14b7ba6da152','e6c02a69-1e59-4c26-a55b-41b33b03ba0a','score','completed','001797827897151-1c88caf9-737c-4f5f-bbf8-4caec65cdf83',NULL,NULL,1,0,NULL,1797827898550,1),
('b94a3529-d2b0-4b7f-b400-1329bfc18963','ad964e44-2e50-4925-ae9a-0eb91321bbaa','score','completed','001797827896894-04315496-bb26-4212-bebf-af8608697c2d',NULL,NULL,1,0,NULL,1797827898231,1),
('c101500f-0cf6-4f6b-8991-e9197eb5dfe1','6389384f-9e33-4419-b219-6d14fb1790c4','score','completed','001797827897377-f2b9b481-44d8-409d-accc-b9fb82787a58',NULL,NULL,1,0,NULL,1797827898654,1),
('c2aff33c-c359-427a-a6eb-23c8cb614cb3','ab33e79f-a0eb-45aa-89be-459cd546c9ad','score','completed','001797827897738-cad869ca-3f07-47f2-bd1d-681f866c88d4',NULL,NULL,1,0,NULL,1797827898885,1),
('cc95811b-3d07-4318-a353-bcc1535f7900','2b2cd8eb-1cbb-4bda-b995-6ebd6a018da4','score','completed','001797827898166-ee4b97b3-7b9e-4450-b830-41f720460829',NULL,NULL,1,0,NULL,1797827899031,1),
('da08c16d-0bbc-4548-8ae3-b08f23b106ab','79f1d070-18c3-4480-9ad7-0d96d5317414','docs','completed','001797827897661-6ede8bc6-3284-44f8-ab5f-8bedd5a05421',NULL,NULL,1,0,NULL,1797827898851,1),
('ea6cf679-8523-4c49-a6f7-5f3c9438fa4d','e6c02a69-1e59-4c26-a55b-41b33b03ba0a','contents','completed','001797827897151-f3b2038e-3324-46b5-97cb-07478e0ef17b',NULL,NULL,1,0,NULL,1797827898625,1),
('eb17d74e-d2de-48de-8ba7-62b08ba7f926','ab33e79f-a0eb-45aa-89be-459cd546c9ad','contents','completed','001797827897738-bf29a685-5be0-4ca7-962f-6e5b89d48897',NULL,NULL,1,0,NULL,1797827898771,1),
('f59d315a-d357-4787-a951-dbc5c42a1a04','af1e0336-af92-405f-a14f-8a06c3b88ca7','score','completed','001797827897543-6f1edf6c-0428-4000-8c7b-8aa3aeb7bc10',NULL,NULL,1,0,NULL,1797827898708,1);
/*!40000 ALTER TABLE `jobs` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `migration_lock`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `migration_lock` (
  `id` int(11) NOT NULL,
  `holder` varchar(36) NOT NULL,
  `beat` int(11) NOT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=latin1 COLLATE=latin1_swedish_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `migration_lock` WRITE;
/*!40000 ALTER TABLE `migration_lock` DISABLE KEYS */;
/*!40000 ALTER TABLE `migration_lock` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `migrations`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `migrations` (
  `id` int(11) NOT NULL AUTO_INCREMENT,
  `timestamp` bigint(20) NOT NULL,
  `name` varchar(255) NOT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB AUTO_INCREMENT=11 DEFAULT CHARSET=latin1 COLLATE=latin1_swedish_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `migrations` WRITE;
/*!40000 ALTER TABLE `migrations` DISABLE KEYS */;
INSERT INTO `migrations` VALUES
(1,1797724800000,'Registry1797724800000'),
(2,1797724900000,'Analysis1797724900000'),
(3,1797725000000,'Upstream1797725000000'),
(4,1797800000000,'Visibility1797800000000'),
(5,1797800100000,'Invitations1797800100000'),
(6,1797800200000,'SingleSignOn1797800200000'),
(7,1797800300000,'TrustedPublishing1797800300000'),
(8,1797800400000,'PackagePages1797800400000'),
(9,1797800500000,'StandIns1797800500000'),
(10,1797800600000,'Events1797800600000');
/*!40000 ALTER TABLE `migrations` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `package_tags`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `package_tags` (
  `packageId` varchar(36) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `tag` varchar(100) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  PRIMARY KEY (`packageId`,`tag`),
  KEY `package_tags_tag` (`tag`,`packageId`),
  CONSTRAINT `package_tags_package_fk` FOREIGN KEY (`packageId`) REFERENCES `packages` (`id`) ON DELETE CASCADE ON UPDATE NO ACTION
) ENGINE=InnoDB DEFAULT CHARSET=latin1 COLLATE=latin1_swedish_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `package_tags` WRITE;
/*!40000 ALTER TABLE `package_tags` DISABLE KEYS */;
INSERT INTO `package_tags` VALUES
('e5cfcc23-29b8-4bd7-a427-dd3edfae84b3','is:dart3-compatible'),
('e5cfcc23-29b8-4bd7-a427-dd3edfae84b3','is:null-safe'),
('e5cfcc23-29b8-4bd7-a427-dd3edfae84b3','license:unknown'),
('e5cfcc23-29b8-4bd7-a427-dd3edfae84b3','sdk:dart'),
('e5cfcc23-29b8-4bd7-a427-dd3edfae84b3','sdk:flutter'),
('facb25e0-34d1-40b4-b0e4-d2ebb44d7d45','has:topic'),
('facb25e0-34d1-40b4-b0e4-d2ebb44d7d45','is:dart3-compatible'),
('facb25e0-34d1-40b4-b0e4-d2ebb44d7d45','is:null-safe'),
('facb25e0-34d1-40b4-b0e4-d2ebb44d7d45','license:unknown'),
('facb25e0-34d1-40b4-b0e4-d2ebb44d7d45','sdk:dart'),
('facb25e0-34d1-40b4-b0e4-d2ebb44d7d45','sdk:flutter'),
('facb25e0-34d1-40b4-b0e4-d2ebb44d7d45','topic:network');
/*!40000 ALTER TABLE `package_tags` ENABLE KEYS */;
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
  `visibility` varchar(16) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL DEFAULT 'internal',
  `requiresTrustedPublishing` tinyint(1) NOT NULL DEFAULT 0,
  `advisoriesUpdatedAt` bigint(20) DEFAULT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `packages_name` (`name`),
  KEY `packages_publisher` (`publisherId`,`name`),
  KEY `packages_latest` (`latestVersionId`),
  KEY `packages_trash` (`restorableUntil`),
  KEY `packages_visibility` (`visibility`,`name`),
  KEY `packages_browse` (`isUnlisted`,`deletedAt`,`name`,`visibility`),
  CONSTRAINT `packages_publisher_fk` FOREIGN KEY (`publisherId`) REFERENCES `publishers` (`id`) ON DELETE NO ACTION ON UPDATE NO ACTION
) ENGINE=InnoDB DEFAULT CHARSET=latin1 COLLATE=latin1_swedish_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `packages` WRITE;
/*!40000 ALTER TABLE `packages` DISABLE KEYS */;
INSERT INTO `packages` VALUES
('2499a789-2d71-42a1-8117-fae57441e1a6','expired',NULL,'f293525d-16e5-44ba-bf79-b0a39a6b1bac',0,NULL,0,0,'26a733a7-fe24-4937-8e92-6cf8c12889aa',1797827893001,1797827893016,'owner@localhost',NULL,'internal',0,NULL),
('24c7c6f0-bd9a-4fc1-8ad7-fa5e67fbc105','acme_old',NULL,'ab33e79f-a0eb-45aa-89be-459cd546c9ad',1,'acme_core',1,0,'6d65b0ad-c0df-4741-bee0-e25ff401654a',1797827897737,NULL,NULL,NULL,'restricted',0,NULL),
('4aa78d1e-9d45-4168-9e6c-348c48345be0','trashed',NULL,'7158618e-5630-4e8d-8257-45e9f6f6142e',0,NULL,0,0,'c6f31067-b241-4c1f-9709-0c17d8f3e2bf',1797827897850,1797827899976,'zoe@example.com',4951427899976,'internal',0,NULL),
('e5cfcc23-29b8-4bd7-a427-dd3edfae84b3','acme_app',NULL,'2b2cd8eb-1cbb-4bda-b995-6ebd6a018da4',0,NULL,0,0,'2e01bf3c-ffa3-45ce-999c-f5760c8e012e',1797827897660,NULL,NULL,NULL,'internal',1,NULL),
('facb25e0-34d1-40b4-b0e4-d2ebb44d7d45','acme_core','acme.example','e6c02a69-1e59-4c26-a55b-41b33b03ba0a',0,NULL,0,0,'f5a17538-0fb6-450c-8a65-caf08a8209c9',1797827896892,NULL,NULL,NULL,'internal',0,1797827899965);
/*!40000 ALTER TABLE `packages` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `publisher_members`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `publisher_members` (
  `publisherId` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `userId` varchar(36) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `role` varchar(16) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `isFromGroup` tinyint(1) NOT NULL DEFAULT 0,
  PRIMARY KEY (`publisherId`,`userId`),
  KEY `publisher_members_user` (`userId`),
  CONSTRAINT `publisher_members_publisher_fk` FOREIGN KEY (`publisherId`) REFERENCES `publishers` (`id`) ON DELETE CASCADE ON UPDATE NO ACTION,
  CONSTRAINT `publisher_members_user_fk` FOREIGN KEY (`userId`) REFERENCES `users` (`id`) ON DELETE CASCADE ON UPDATE NO ACTION
) ENGINE=InnoDB DEFAULT CHARSET=latin1 COLLATE=latin1_swedish_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `publisher_members` WRITE;
/*!40000 ALTER TABLE `publisher_members` DISABLE KEYS */;
INSERT INTO `publisher_members` VALUES
('acme.example','0537d96c-0acc-4f4a-9735-3d865699965e','member',1),
('acme.example','3c92bc7d-cb82-4fc7-b0a9-088e71f2096d','admin',0),
('acme.example','9ebc589a-ae52-455b-a2df-c6baccd79b23','member',0);
/*!40000 ALTER TABLE `publisher_members` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `publishers`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `publishers` (
  `id` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `displayName` varchar(254) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `createdAt` bigint(20) NOT NULL,
  `groupName` varchar(255) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin DEFAULT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=latin1 COLLATE=latin1_swedish_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `publishers` WRITE;
/*!40000 ALTER TABLE `publishers` DISABLE KEYS */;
INSERT INTO `publishers` VALUES
('acme.example','Acme',1797827896601,'mobile');
/*!40000 ALTER TABLE `publishers` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `reader_publishers`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `reader_publishers` (
  `packageId` varchar(36) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `publisherId` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  PRIMARY KEY (`packageId`,`publisherId`),
  KEY `reader_publishers_publisher` (`publisherId`),
  CONSTRAINT `reader_publishers_package_fk` FOREIGN KEY (`packageId`) REFERENCES `packages` (`id`) ON DELETE CASCADE ON UPDATE NO ACTION,
  CONSTRAINT `reader_publishers_publisher_fk` FOREIGN KEY (`publisherId`) REFERENCES `publishers` (`id`) ON DELETE CASCADE ON UPDATE NO ACTION
) ENGINE=InnoDB DEFAULT CHARSET=latin1 COLLATE=latin1_swedish_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `reader_publishers` WRITE;
/*!40000 ALTER TABLE `reader_publishers` DISABLE KEYS */;
INSERT INTO `reader_publishers` VALUES
('24c7c6f0-bd9a-4fc1-8ad7-fa5e67fbc105','acme.example');
/*!40000 ALTER TABLE `reader_publishers` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `reader_users`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `reader_users` (
  `packageId` varchar(36) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `userId` varchar(36) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  PRIMARY KEY (`packageId`,`userId`),
  KEY `reader_users_user` (`userId`),
  CONSTRAINT `reader_users_package_fk` FOREIGN KEY (`packageId`) REFERENCES `packages` (`id`) ON DELETE CASCADE ON UPDATE NO ACTION,
  CONSTRAINT `reader_users_user_fk` FOREIGN KEY (`userId`) REFERENCES `users` (`id`) ON DELETE CASCADE ON UPDATE NO ACTION
) ENGINE=InnoDB DEFAULT CHARSET=latin1 COLLATE=latin1_swedish_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `reader_users` WRITE;
/*!40000 ALTER TABLE `reader_users` DISABLE KEYS */;
INSERT INTO `reader_users` VALUES
('24c7c6f0-bd9a-4fc1-8ad7-fa5e67fbc105','734a8834-4e26-47ea-829b-e464d31570ec');
/*!40000 ALTER TABLE `reader_users` ENABLE KEYS */;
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
('fa928f79048d');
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
  `standInReason` mediumtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin DEFAULT NULL,
  PRIMARY KEY (`versionId`),
  CONSTRAINT `scores_version_fk` FOREIGN KEY (`versionId`) REFERENCES `versions` (`id`) ON DELETE CASCADE ON UPDATE NO ACTION
) ENGINE=InnoDB DEFAULT CHARSET=latin1 COLLATE=latin1_swedish_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `scores` WRITE;
/*!40000 ALTER TABLE `scores` DISABLE KEYS */;
INSERT INTO `scores` VALUES
('2b2cd8eb-1cbb-4bda-b995-6ebd6a018da4','builtin',20,60,1797827899030,'[\"sdk:dart\",\"sdk:flutter\",\"is:null-safe\",\"is:dart3-compatible\",\"license:unknown\"]','[{\"id\":\"convention\",\"title\":\"Follow Dart file conventions\",\"grantedPoints\":0,\"maxPoints\":30,\"status\":\"failed\",\"summary\":\"<h3>0/10 points: Provide a valid <code>pubspec.yaml</code></h3>\\n<p>The description has 0 characters. Write one of 50 to 180.</p>\\n<p>Its URLs were not checked.</p>\\n<h3>0/5 points: Provide a valid <code>README.md</code></h3>\\n<p>It is missing or empty. Add <code>README.md</code>, spelt so, at the root of the package.</p>\\n<h3>0/5 points: Provide a valid <code>CHANGELOG.md</code></h3>\\n<p>It is missing or empty. Add <code>CHANGELOG.md</code>, spelt so, at the root of the package.</p>\\n<h3>0/10 points: Use an OSI-approved license</h3>\\n<p>No known license was found. Put the full text of one, and no more, into <code>LICENSE</code>.</p>\\n\"},{\"id\":\"documentation\",\"title\":\"Provide documentation\",\"grantedPoints\":10,\"maxPoints\":20,\"status\":\"partial\",\"summary\":\"<h3>10/10 points: 20% or more of the public API has doc comments</h3>\\n<p>1 of 2 public symbols have one.</p>\\n<h3>0/10 points: Provide an example</h3>\\n<p>None was found. Add <code>example/main.dart</code> or <code>example/README.md</code>.</p>\\n\"},{\"id\":\"platform\",\"title\":\"Platform support\",\"grantedPoints\":0,\"maxPoints\":0,\"status\":\"not_run\",\"summary\":\"<h3>Not run: Support at least one platform</h3>\\n<p>Detecting platforms needs the Dart SDK. Declare them under <code>platforms</code> in the pubspec.</p>\\n\"},{\"id\":\"analysis\",\"title\":\"Pass static analysis\",\"grantedPoints\":0,\"maxPoints\":0,\"status\":\"not_run\",\"summary\":\"<h3>Not run: No errors, warnings, lints or formatting issues</h3>\\n<p>This needs the Dart SDK and pana on the worker.</p>\\n\"},{\"id\":\"dependency\",\"title\":\"Support up-to-date dependencies\",\"grantedPoints\":10,\"maxPoints\":10,\"status\":\"passed\",\"summary\":\"<h3>10/10 points: Constraints allow the latest stable version of each dependency</h3>\\n<h3>Not run: The current Dart SDK is allowed</h3>\\n<p>The server was not told the current SDK version (<code>PUBGATE_DART_SDK_VERSION</code>).</p>\\n<h3>Not run: The lower bounds of dependencies pass analysis</h3>\\n<p>This needs the Dart SDK and pana on the worker.</p>\\n\"}]',NULL),
('6389384f-9e33-4419-b219-6d14fb1790c4','builtin',25,60,1797827898653,'[\"sdk:dart\",\"sdk:flutter\",\"topic:network\",\"is:null-safe\",\"is:dart3-compatible\",\"license:unknown\"]','[{\"id\":\"convention\",\"title\":\"Follow Dart file conventions\",\"grantedPoints\":5,\"maxPoints\":30,\"status\":\"partial\",\"summary\":\"<h3>0/10 points: Provide a valid <code>pubspec.yaml</code></h3>\\n<p>The description has 9 characters. Write one of 50 to 180.</p>\\n<p>Over a tenth of the description is not ASCII. Write it in English.</p>\\n<p>Its URLs were not checked.</p>\\n<h3>5/5 points: Provide a valid <code>README.md</code></h3>\\n<h3>0/5 points: Provide a valid <code>CHANGELOG.md</code></h3>\\n<p>It does not mention <code>1.1.0</code>. Add a section for this version.</p>\\n<h3>0/10 points: Use an OSI-approved license</h3>\\n<p>No known license was found. Put the full text of one, and no more, into <code>LICENSE</code>.</p>\\n\"},{\"id\":\"documentation\",\"title\":\"Provide documentation\",\"grantedPoints\":10,\"maxPoints\":20,\"status\":\"partial\",\"summary\":\"<h3>10/10 points: 20% or more of the public API has doc comments</h3>\\n<p>1 of 2 public symbols have one.</p>\\n<h3>0/10 points: Provide an example</h3>\\n<p>None was found. Add <code>example/main.dart</code> or <code>example/README.md</code>.</p>\\n\"},{\"id\":\"platform\",\"title\":\"Platform support\",\"grantedPoints\":0,\"maxPoints\":0,\"status\":\"not_run\",\"summary\":\"<h3>Not run: Support at least one platform</h3>\\n<p>Detecting platforms needs the Dart SDK. Declare them under <code>platforms</code> in the pubspec.</p>\\n\"},{\"id\":\"analysis\",\"title\":\"Pass static analysis\",\"grantedPoints\":0,\"maxPoints\":0,\"status\":\"not_run\",\"summary\":\"<h3>Not run: No errors, warnings, lints or formatting issues</h3>\\n<p>This needs the Dart SDK and pana on the worker.</p>\\n\"},{\"id\":\"dependency\",\"title\":\"Support up-to-date dependencies\",\"grantedPoints\":10,\"maxPoints\":10,\"status\":\"passed\",\"summary\":\"<h3>10/10 points: Constraints allow the latest stable version of each dependency</h3>\\n<h3>Not run: The current Dart SDK is allowed</h3>\\n<p>The server was not told the current SDK version (<code>PUBGATE_DART_SDK_VERSION</code>).</p>\\n<h3>Not run: The lower bounds of dependencies pass analysis</h3>\\n<p>This needs the Dart SDK and pana on the worker.</p>\\n\"}]',NULL),
('7158618e-5630-4e8d-8257-45e9f6f6142e','builtin',20,60,1797827898942,'[\"sdk:dart\",\"sdk:flutter\",\"is:null-safe\",\"is:dart3-compatible\",\"license:unknown\"]','[{\"id\":\"convention\",\"title\":\"Follow Dart file conventions\",\"grantedPoints\":0,\"maxPoints\":30,\"status\":\"failed\",\"summary\":\"<h3>0/10 points: Provide a valid <code>pubspec.yaml</code></h3>\\n<p>The description has 0 characters. Write one of 50 to 180.</p>\\n<p>Its URLs were not checked.</p>\\n<h3>0/5 points: Provide a valid <code>README.md</code></h3>\\n<p>It is missing or empty. Add <code>README.md</code>, spelt so, at the root of the package.</p>\\n<h3>0/5 points: Provide a valid <code>CHANGELOG.md</code></h3>\\n<p>It is missing or empty. Add <code>CHANGELOG.md</code>, spelt so, at the root of the package.</p>\\n<h3>0/10 points: Use an OSI-approved license</h3>\\n<p>No known license was found. Put the full text of one, and no more, into <code>LICENSE</code>.</p>\\n\"},{\"id\":\"documentation\",\"title\":\"Provide documentation\",\"grantedPoints\":10,\"maxPoints\":20,\"status\":\"partial\",\"summary\":\"<h3>10/10 points: 20% or more of the public API has doc comments</h3>\\n<p>1 of 2 public symbols have one.</p>\\n<h3>0/10 points: Provide an example</h3>\\n<p>None was found. Add <code>example/main.dart</code> or <code>example/README.md</code>.</p>\\n\"},{\"id\":\"platform\",\"title\":\"Platform support\",\"grantedPoints\":0,\"maxPoints\":0,\"status\":\"not_run\",\"summary\":\"<h3>Not run: Support at least one platform</h3>\\n<p>Detecting platforms needs the Dart SDK. Declare them under <code>platforms</code> in the pubspec.</p>\\n\"},{\"id\":\"analysis\",\"title\":\"Pass static analysis\",\"grantedPoints\":0,\"maxPoints\":0,\"status\":\"not_run\",\"summary\":\"<h3>Not run: No errors, warnings, lints or formatting issues</h3>\\n<p>This needs the Dart SDK and pana on the worker.</p>\\n\"},{\"id\":\"dependency\",\"title\":\"Support up-to-date dependencies\",\"grantedPoints\":10,\"maxPoints\":10,\"status\":\"passed\",\"summary\":\"<h3>10/10 points: Constraints allow the latest stable version of each dependency</h3>\\n<h3>Not run: The current Dart SDK is allowed</h3>\\n<p>The server was not told the current SDK version (<code>PUBGATE_DART_SDK_VERSION</code>).</p>\\n<h3>Not run: The lower bounds of dependencies pass analysis</h3>\\n<p>This needs the Dart SDK and pana on the worker.</p>\\n\"}]',NULL),
('79f1d070-18c3-4480-9ad7-0d96d5317414','builtin',20,60,1797827898831,'[\"sdk:flutter\",\"is:null-safe\",\"is:dart3-compatible\",\"license:unknown\"]','[{\"id\":\"convention\",\"title\":\"Follow Dart file conventions\",\"grantedPoints\":0,\"maxPoints\":30,\"status\":\"failed\",\"summary\":\"<h3>0/10 points: Provide a valid <code>pubspec.yaml</code></h3>\\n<p>The description has 0 characters. Write one of 50 to 180.</p>\\n<p>Its URLs were not checked.</p>\\n<h3>0/5 points: Provide a valid <code>README.md</code></h3>\\n<p>It is missing or empty. Add <code>README.md</code>, spelt so, at the root of the package.</p>\\n<h3>0/5 points: Provide a valid <code>CHANGELOG.md</code></h3>\\n<p>It is missing or empty. Add <code>CHANGELOG.md</code>, spelt so, at the root of the package.</p>\\n<h3>0/10 points: Use an OSI-approved license</h3>\\n<p>No known license was found. Put the full text of one, and no more, into <code>LICENSE</code>.</p>\\n\"},{\"id\":\"documentation\",\"title\":\"Provide documentation\",\"grantedPoints\":10,\"maxPoints\":20,\"status\":\"partial\",\"summary\":\"<h3>10/10 points: 20% or more of the public API has doc comments</h3>\\n<p>1 of 2 public symbols have one.</p>\\n<h3>0/10 points: Provide an example</h3>\\n<p>None was found. Add <code>example/main.dart</code> or <code>example/README.md</code>.</p>\\n\"},{\"id\":\"platform\",\"title\":\"Platform support\",\"grantedPoints\":0,\"maxPoints\":0,\"status\":\"not_run\",\"summary\":\"<h3>Not run: Support at least one platform</h3>\\n<p>Detecting platforms needs the Dart SDK. Declare them under <code>platforms</code> in the pubspec.</p>\\n\"},{\"id\":\"analysis\",\"title\":\"Pass static analysis\",\"grantedPoints\":0,\"maxPoints\":0,\"status\":\"not_run\",\"summary\":\"<h3>Not run: No errors, warnings, lints or formatting issues</h3>\\n<p>This needs the Dart SDK and pana on the worker.</p>\\n\"},{\"id\":\"dependency\",\"title\":\"Support up-to-date dependencies\",\"grantedPoints\":10,\"maxPoints\":10,\"status\":\"passed\",\"summary\":\"<h3>10/10 points: Constraints allow the latest stable version of each dependency</h3>\\n<h3>Not run: The current Dart SDK is allowed</h3>\\n<p>The server was not told the current SDK version (<code>PUBGATE_DART_SDK_VERSION</code>).</p>\\n<h3>Not run: The lower bounds of dependencies pass analysis</h3>\\n<p>This needs the Dart SDK and pana on the worker.</p>\\n\"}]',NULL),
('ab33e79f-a0eb-45aa-89be-459cd546c9ad','builtin',20,60,1797827898884,'[\"sdk:dart\",\"sdk:flutter\",\"is:null-safe\",\"is:dart3-compatible\",\"license:unknown\"]','[{\"id\":\"convention\",\"title\":\"Follow Dart file conventions\",\"grantedPoints\":0,\"maxPoints\":30,\"status\":\"failed\",\"summary\":\"<h3>0/10 points: Provide a valid <code>pubspec.yaml</code></h3>\\n<p>The description has 0 characters. Write one of 50 to 180.</p>\\n<p>Its URLs were not checked.</p>\\n<h3>0/5 points: Provide a valid <code>README.md</code></h3>\\n<p>It is missing or empty. Add <code>README.md</code>, spelt so, at the root of the package.</p>\\n<h3>0/5 points: Provide a valid <code>CHANGELOG.md</code></h3>\\n<p>It is missing or empty. Add <code>CHANGELOG.md</code>, spelt so, at the root of the package.</p>\\n<h3>0/10 points: Use an OSI-approved license</h3>\\n<p>No known license was found. Put the full text of one, and no more, into <code>LICENSE</code>.</p>\\n\"},{\"id\":\"documentation\",\"title\":\"Provide documentation\",\"grantedPoints\":10,\"maxPoints\":20,\"status\":\"partial\",\"summary\":\"<h3>10/10 points: 20% or more of the public API has doc comments</h3>\\n<p>1 of 2 public symbols have one.</p>\\n<h3>0/10 points: Provide an example</h3>\\n<p>None was found. Add <code>example/main.dart</code> or <code>example/README.md</code>.</p>\\n\"},{\"id\":\"platform\",\"title\":\"Platform support\",\"grantedPoints\":0,\"maxPoints\":0,\"status\":\"not_run\",\"summary\":\"<h3>Not run: Support at least one platform</h3>\\n<p>Detecting platforms needs the Dart SDK. Declare them under <code>platforms</code> in the pubspec.</p>\\n\"},{\"id\":\"analysis\",\"title\":\"Pass static analysis\",\"grantedPoints\":0,\"maxPoints\":0,\"status\":\"not_run\",\"summary\":\"<h3>Not run: No errors, warnings, lints or formatting issues</h3>\\n<p>This needs the Dart SDK and pana on the worker.</p>\\n\"},{\"id\":\"dependency\",\"title\":\"Support up-to-date dependencies\",\"grantedPoints\":10,\"maxPoints\":10,\"status\":\"passed\",\"summary\":\"<h3>10/10 points: Constraints allow the latest stable version of each dependency</h3>\\n<h3>Not run: The current Dart SDK is allowed</h3>\\n<p>The server was not told the current SDK version (<code>PUBGATE_DART_SDK_VERSION</code>).</p>\\n<h3>Not run: The lower bounds of dependencies pass analysis</h3>\\n<p>This needs the Dart SDK and pana on the worker.</p>\\n\"}]',NULL),
('ad964e44-2e50-4925-ae9a-0eb91321bbaa','builtin',25,60,1797827898229,'[\"sdk:dart\",\"sdk:flutter\",\"topic:network\",\"is:null-safe\",\"is:dart3-compatible\",\"license:unknown\"]','[{\"id\":\"convention\",\"title\":\"Follow Dart file conventions\",\"grantedPoints\":5,\"maxPoints\":30,\"status\":\"partial\",\"summary\":\"<h3>0/10 points: Provide a valid <code>pubspec.yaml</code></h3>\\n<p>The description has 9 characters. Write one of 50 to 180.</p>\\n<p>Over a tenth of the description is not ASCII. Write it in English.</p>\\n<p>Its URLs were not checked.</p>\\n<h3>5/5 points: Provide a valid <code>README.md</code></h3>\\n<h3>0/5 points: Provide a valid <code>CHANGELOG.md</code></h3>\\n<p>It does not mention <code>0.9.0</code>. Add a section for this version.</p>\\n<h3>0/10 points: Use an OSI-approved license</h3>\\n<p>No known license was found. Put the full text of one, and no more, into <code>LICENSE</code>.</p>\\n\"},{\"id\":\"documentation\",\"title\":\"Provide documentation\",\"grantedPoints\":10,\"maxPoints\":20,\"status\":\"partial\",\"summary\":\"<h3>10/10 points: 20% or more of the public API has doc comments</h3>\\n<p>1 of 2 public symbols have one.</p>\\n<h3>0/10 points: Provide an example</h3>\\n<p>None was found. Add <code>example/main.dart</code> or <code>example/README.md</code>.</p>\\n\"},{\"id\":\"platform\",\"title\":\"Platform support\",\"grantedPoints\":0,\"maxPoints\":0,\"status\":\"not_run\",\"summary\":\"<h3>Not run: Support at least one platform</h3>\\n<p>Detecting platforms needs the Dart SDK. Declare them under <code>platforms</code> in the pubspec.</p>\\n\"},{\"id\":\"analysis\",\"title\":\"Pass static analysis\",\"grantedPoints\":0,\"maxPoints\":0,\"status\":\"not_run\",\"summary\":\"<h3>Not run: No errors, warnings, lints or formatting issues</h3>\\n<p>This needs the Dart SDK and pana on the worker.</p>\\n\"},{\"id\":\"dependency\",\"title\":\"Support up-to-date dependencies\",\"grantedPoints\":10,\"maxPoints\":10,\"status\":\"passed\",\"summary\":\"<h3>10/10 points: Constraints allow the latest stable version of each dependency</h3>\\n<h3>Not run: The current Dart SDK is allowed</h3>\\n<p>The server was not told the current SDK version (<code>PUBGATE_DART_SDK_VERSION</code>).</p>\\n<h3>Not run: The lower bounds of dependencies pass analysis</h3>\\n<p>This needs the Dart SDK and pana on the worker.</p>\\n\"}]',NULL),
('af1e0336-af92-405f-a14f-8a06c3b88ca7','builtin',25,60,1797827898707,'[\"sdk:dart\",\"sdk:flutter\",\"topic:network\",\"is:null-safe\",\"is:dart3-compatible\",\"license:unknown\"]','[{\"id\":\"convention\",\"title\":\"Follow Dart file conventions\",\"grantedPoints\":5,\"maxPoints\":30,\"status\":\"partial\",\"summary\":\"<h3>0/10 points: Provide a valid <code>pubspec.yaml</code></h3>\\n<p>The description has 9 characters. Write one of 50 to 180.</p>\\n<p>Over a tenth of the description is not ASCII. Write it in English.</p>\\n<p>Its URLs were not checked.</p>\\n<h3>5/5 points: Provide a valid <code>README.md</code></h3>\\n<h3>0/5 points: Provide a valid <code>CHANGELOG.md</code></h3>\\n<p>It does not mention <code>2.0.0</code>. Add a section for this version.</p>\\n<h3>0/10 points: Use an OSI-approved license</h3>\\n<p>No known license was found. Put the full text of one, and no more, into <code>LICENSE</code>.</p>\\n\"},{\"id\":\"documentation\",\"title\":\"Provide documentation\",\"grantedPoints\":10,\"maxPoints\":20,\"status\":\"partial\",\"summary\":\"<h3>10/10 points: 20% or more of the public API has doc comments</h3>\\n<p>1 of 2 public symbols have one.</p>\\n<h3>0/10 points: Provide an example</h3>\\n<p>None was found. Add <code>example/main.dart</code> or <code>example/README.md</code>.</p>\\n\"},{\"id\":\"platform\",\"title\":\"Platform support\",\"grantedPoints\":0,\"maxPoints\":0,\"status\":\"not_run\",\"summary\":\"<h3>Not run: Support at least one platform</h3>\\n<p>Detecting platforms needs the Dart SDK. Declare them under <code>platforms</code> in the pubspec.</p>\\n\"},{\"id\":\"analysis\",\"title\":\"Pass static analysis\",\"grantedPoints\":0,\"maxPoints\":0,\"status\":\"not_run\",\"summary\":\"<h3>Not run: No errors, warnings, lints or formatting issues</h3>\\n<p>This needs the Dart SDK and pana on the worker.</p>\\n\"},{\"id\":\"dependency\",\"title\":\"Support up-to-date dependencies\",\"grantedPoints\":10,\"maxPoints\":10,\"status\":\"passed\",\"summary\":\"<h3>10/10 points: Constraints allow the latest stable version of each dependency</h3>\\n<h3>Not run: The current Dart SDK is allowed</h3>\\n<p>The server was not told the current SDK version (<code>PUBGATE_DART_SDK_VERSION</code>).</p>\\n<h3>Not run: The lower bounds of dependencies pass analysis</h3>\\n<p>This needs the Dart SDK and pana on the worker.</p>\\n\"}]',NULL),
('e6c02a69-1e59-4c26-a55b-41b33b03ba0a','builtin',30,60,1797827898549,'[\"sdk:dart\",\"sdk:flutter\",\"topic:network\",\"is:null-safe\",\"is:dart3-compatible\",\"license:unknown\"]','[{\"id\":\"convention\",\"title\":\"Follow Dart file conventions\",\"grantedPoints\":10,\"maxPoints\":30,\"status\":\"partial\",\"summary\":\"<h3>0/10 points: Provide a valid <code>pubspec.yaml</code></h3>\\n<p>The description has 9 characters. Write one of 50 to 180.</p>\\n<p>Over a tenth of the description is not ASCII. Write it in English.</p>\\n<p>Its URLs were not checked.</p>\\n<h3>5/5 points: Provide a valid <code>README.md</code></h3>\\n<h3>5/5 points: Provide a valid <code>CHANGELOG.md</code></h3>\\n<h3>0/10 points: Use an OSI-approved license</h3>\\n<p>No known license was found. Put the full text of one, and no more, into <code>LICENSE</code>.</p>\\n\"},{\"id\":\"documentation\",\"title\":\"Provide documentation\",\"grantedPoints\":10,\"maxPoints\":20,\"status\":\"partial\",\"summary\":\"<h3>10/10 points: 20% or more of the public API has doc comments</h3>\\n<p>1 of 2 public symbols have one.</p>\\n<h3>0/10 points: Provide an example</h3>\\n<p>None was found. Add <code>example/main.dart</code> or <code>example/README.md</code>.</p>\\n\"},{\"id\":\"platform\",\"title\":\"Platform support\",\"grantedPoints\":0,\"maxPoints\":0,\"status\":\"not_run\",\"summary\":\"<h3>Not run: Support at least one platform</h3>\\n<p>Detecting platforms needs the Dart SDK. Declare them under <code>platforms</code> in the pubspec.</p>\\n\"},{\"id\":\"analysis\",\"title\":\"Pass static analysis\",\"grantedPoints\":0,\"maxPoints\":0,\"status\":\"not_run\",\"summary\":\"<h3>Not run: No errors, warnings, lints or formatting issues</h3>\\n<p>This needs the Dart SDK and pana on the worker.</p>\\n\"},{\"id\":\"dependency\",\"title\":\"Support up-to-date dependencies\",\"grantedPoints\":10,\"maxPoints\":10,\"status\":\"passed\",\"summary\":\"<h3>10/10 points: Constraints allow the latest stable version of each dependency</h3>\\n<h3>Not run: The current Dart SDK is allowed</h3>\\n<p>The server was not told the current SDK version (<code>PUBGATE_DART_SDK_VERSION</code>).</p>\\n<h3>Not run: The lower bounds of dependencies pass analysis</h3>\\n<p>This needs the Dart SDK and pana on the worker.</p>\\n\"}]',NULL);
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
) ENGINE=InnoDB AUTO_INCREMENT=16 DEFAULT CHARSET=latin1 COLLATE=latin1_swedish_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `search_documents` WRITE;
/*!40000 ALTER TABLE `search_documents` DISABLE KEYS */;
INSERT INTO `search_documents` VALUES
(14,'e5cfcc23-29b8-4bd7-a427-dd3edfae84b3','acme_app',' zqacme zqapp',' zqacme zqapp',' zqacme zqapp'),
(15,'facb25e0-34d1-40b4-b0e4-d2ebb44d7d45','acme_core',' zqacme zqcore',' zqacme zqcore zqthe zqnetwork',' zqacme zqcore zqthe zqnetwork zqfindable zqquotes');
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
DROP TABLE IF EXISTS `trusted_publishers`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `trusted_publishers` (
  `id` varchar(36) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `packageId` varchar(36) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `provider` varchar(16) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `repository` varchar(255) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `tagPattern` varchar(255) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `environment` varchar(255) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin DEFAULT NULL,
  `workflow` varchar(255) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin DEFAULT NULL,
  `repositoryId` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin DEFAULT NULL,
  `ownerId` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin DEFAULT NULL,
  `addedById` varchar(36) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `addedBy` varchar(254) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `createdAt` bigint(20) NOT NULL,
  PRIMARY KEY (`id`),
  KEY `trusted_publishers_package` (`packageId`),
  KEY `trusted_publishers_repository` (`repository`),
  KEY `trusted_publishers_adder` (`addedById`),
  CONSTRAINT `trusted_publishers_package_fk` FOREIGN KEY (`packageId`) REFERENCES `packages` (`id`) ON DELETE CASCADE ON UPDATE NO ACTION
) ENGINE=InnoDB DEFAULT CHARSET=latin1 COLLATE=latin1_swedish_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `trusted_publishers` WRITE;
/*!40000 ALTER TABLE `trusted_publishers` DISABLE KEYS */;
INSERT INTO `trusted_publishers` VALUES
('d2dc9fab-7d53-4a32-be5b-7e991e3d23dd','e5cfcc23-29b8-4bd7-a427-dd3edfae84b3','github','acme/app','v{{version}}','Production','publish.yml','101','7','3c92bc7d-cb82-4fc7-b0a9-088e71f2096d','zoe@example.com',1797827897985);
/*!40000 ALTER TABLE `trusted_publishers` ENABLE KEYS */;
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
('2499a789-2d71-42a1-8117-fae57441e1a6','ff8103d9-669b-46b9-87b2-a843547dd26e'),
('24c7c6f0-bd9a-4fc1-8ad7-fa5e67fbc105','3c92bc7d-cb82-4fc7-b0a9-088e71f2096d'),
('4aa78d1e-9d45-4168-9e6c-348c48345be0','3c92bc7d-cb82-4fc7-b0a9-088e71f2096d'),
('e5cfcc23-29b8-4bd7-a427-dd3edfae84b3','3c92bc7d-cb82-4fc7-b0a9-088e71f2096d'),
('e5cfcc23-29b8-4bd7-a427-dd3edfae84b3','9ebc589a-ae52-455b-a2df-c6baccd79b23'),
('facb25e0-34d1-40b4-b0e4-d2ebb44d7d45','3c92bc7d-cb82-4fc7-b0a9-088e71f2096d');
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
('proxied','1.0.0','upstream/fa928f79048d-10ce8d3a-e379-4fda-8e1c-fe6c97e29bbf.tar.gz','4885c3ef0e5898f383f5c410cbc0a2d6796e8f36fb7bb730a4500e1b410f2533',201);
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
('e2ae091ef30e66c312457053e40dda8838b4f8bbaee66e5cccaeb51e5ff27f67',1797827900023,'{\"latest\":{\"version\":\"1.0.0\"},\"versions\":[{\"version\":\"1.0.0\",\"archive_url\":\"http://127.0.0.1:37057/pub/files/proxied-1.0.0\",\"archive_sha256\":\"4885c3ef0e5898f383f5c410cbc0a2d6796e8f36fb7bb730a4500e1b410f2533\",\"pubspec\":{\"name\":\"proxied\",\"version\":\"1.0.0\"}}],\"unreadable\":[]}');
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
  `signedInAt` bigint(20) DEFAULT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `users_email` (`email`)
) ENGINE=InnoDB DEFAULT CHARSET=latin1 COLLATE=latin1_swedish_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `users` WRITE;
/*!40000 ALTER TABLE `users` DISABLE KEYS */;
INSERT INTO `users` VALUES
('0537d96c-0acc-4f4a-9735-3d865699965e','admin@example.com','admin Ünal 🎯','admin',1,'scrypt$16384$8$5$N2x5YhQGG4AA04SCE6E-sQ$bM1aD7sCRJ9iAJv2ewcjkBNtzqFj8AM1q2SvSl_3YfY',1797827895173,1797827898283),
('3c92bc7d-cb82-4fc7-b0a9-088e71f2096d','zoe@example.com','zoe Ünal 🎯','member',1,'scrypt$16384$8$5$j2nqcrY9gMl7RHj_mW_Vfw$jlqkDWYII71g_D-PV6oDA676bmSli6R5zCfXVXkGo-s',1797827895617,1797827895847),
('734a8834-4e26-47ea-829b-e464d31570ec','viewer@example.com','viewer Ünal 🎯','viewer',1,'scrypt$16384$8$5$y59lKuKlYbAp4pSth4vtjg$16fwBsCXpNIeG7RXLVVkwWOnCkslfYuYxL1qmSOXsgw',1797827896064,1797827896238),
('73bea9e4-f428-4ff4-bfa0-a772425bcdd1','invited@example.com','Invited','member',1,'',1797827898297,NULL),
('9ebc589a-ae52-455b-a2df-c6baccd79b23','leaver@example.com','leaver Ünal 🎯','member',0,'scrypt$16384$8$5$tQSnkBlowlOEQ2Jj6jbrgg$ORrJVljnxDLNNILkvLnMIqxBDMgx-f0D1IujpEQAL9A',1797827896404,1797827896565),
('ff8103d9-669b-46b9-87b2-a843547dd26e','owner@localhost','Owner','owner',1,'scrypt$16384$8$5$U2Jj2HM1JilDOzAdaUGgZw$Pjy7aPvLUuFeMZCKpxy5SA6Jc2upr5ziwSKk0Kglb50',1797827892457,NULL);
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
('2b2cd8eb-1cbb-4bda-b995-6ebd6a018da4',NULL,NULL),
('6389384f-9e33-4419-b219-6d14fb1790c4','# Findable\n\nQuotes \' \" \\ ?   🎯 ![](shot.svg)','## 1.0.0'),
('7158618e-5630-4e8d-8257-45e9f6f6142e',NULL,NULL),
('79f1d070-18c3-4480-9ad7-0d96d5317414',NULL,NULL),
('ab33e79f-a0eb-45aa-89be-459cd546c9ad',NULL,NULL),
('ad964e44-2e50-4925-ae9a-0eb91321bbaa','# Findable\n\nQuotes \' \" \\ ?   🎯 ![](shot.svg)','## 1.0.0'),
('af1e0336-af92-405f-a14f-8a06c3b88ca7','# Findable\n\nQuotes \' \" \\ ?   🎯 ![](shot.svg)','## 1.0.0'),
('e6c02a69-1e59-4c26-a55b-41b33b03ba0a','# Findable\n\nQuotes \' \" \\ ?   🎯 ![](shot.svg)','## 1.0.0');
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
  `provenance` mediumtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin DEFAULT NULL,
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
('2b2cd8eb-1cbb-4bda-b995-6ebd6a018da4','e5cfcc23-29b8-4bd7-a427-dd3edfae84b3','1.1.0','A1A1A0~!',0,0,NULL,'archives/fa928f79048d-a6f04197-7b54-43b5-8186-073b319afae5.tar.gz','2f27fd7ddfd3ea324582279e2e0a29a6dbe885d22f93adc1a1e80e8017d87685',202,1797827898165,NULL,NULL,NULL,NULL,NULL,'{\"name\":\"acme_app\",\"version\":\"1.1.0\",\"environment\":{\"sdk\":\"^3.0.0\"}}','{\"provider\":\"github\",\"repository\":\"acme/app\",\"commit\":\"0123456789abcdef0123456789abcdef01234567\",\"ref\":\"refs/tags/v1.1.0\",\"commitUrl\":\"http://127.0.0.1:36145/acme/app/commit/0123456789abcdef0123456789abcdef01234567\",\"runUrl\":\"http://127.0.0.1:36145/acme/app/actions/runs/555\"}'),
('6389384f-9e33-4419-b219-6d14fb1790c4','facb25e0-34d1-40b4-b0e4-d2ebb44d7d45','1.1.0','A1A1A0~!',0,1,'It leaks.','archives/fa928f79048d-206b2516-fd42-4d4b-9472-1168c3851115.tar.gz','c76b3cf58abc0e67d64ac7cb57df43ff596e18e6d91b74e0fb2a2e5571832c2a',391,1797827897376,'zoe@example.com',NULL,NULL,NULL,'Thé core.','{\"name\":\"acme_core\",\"version\":\"1.1.0\",\"environment\":{\"sdk\":\"^3.0.0\"},\"description\":\"Thé core.\",\"topics\":[\"network\"]}',NULL),
('7158618e-5630-4e8d-8257-45e9f6f6142e','4aa78d1e-9d45-4168-9e6c-348c48345be0','1.0.0','A1A0A0~!',0,0,NULL,'archives/fa928f79048d-52409dc3-0a4b-40ec-87b3-09b0b3568d0f.tar.gz','a4539a6ab1167df0eb7feeb3ed4c8cec95171392328e7bbdfc724a2496ecc449',199,1797827897850,'zoe@example.com',NULL,NULL,NULL,NULL,'{\"name\":\"trashed\",\"version\":\"1.0.0\",\"environment\":{\"sdk\":\"^3.0.0\"}}',NULL),
('79f1d070-18c3-4480-9ad7-0d96d5317414','e5cfcc23-29b8-4bd7-a427-dd3edfae84b3','1.0.0','A1A0A0~!',0,0,NULL,'archives/fa928f79048d-167d5cfe-5a18-459b-81f5-dfa46b8fba00.tar.gz','96a3070aca621fd957ad2de607e78f7a16788a1f6d7f77408aab5da94adcc443',234,1797827897660,'zoe@example.com',NULL,NULL,NULL,NULL,'{\"name\":\"acme_app\",\"version\":\"1.0.0\",\"environment\":{\"sdk\":\"^3.0.0\"},\"dependencies\":{\"acme_core\":\"^1.0.0\",\"flutter\":{\"sdk\":\"flutter\"}}}',NULL),
('ab33e79f-a0eb-45aa-89be-459cd546c9ad','24c7c6f0-bd9a-4fc1-8ad7-fa5e67fbc105','1.0.0','A1A0A0~!',0,0,NULL,'archives/fa928f79048d-25d25b6c-09e9-4f08-a791-b0e48cbc7d9c.tar.gz','25088c70abfebc3e3d2e01eb55450f77d58f4ed87d60a42de0f27e11286bfec3',202,1797827897737,'zoe@example.com',NULL,NULL,NULL,NULL,'{\"name\":\"acme_old\",\"version\":\"1.0.0\",\"environment\":{\"sdk\":\"^3.0.0\"}}',NULL),
('ad964e44-2e50-4925-ae9a-0eb91321bbaa','facb25e0-34d1-40b4-b0e4-d2ebb44d7d45','0.9.0','A0A9A0~!',0,0,NULL,'archives/fa928f79048d-9f282556-ecbd-4aa4-84a9-3a36d897eaed.tar.gz','b6bd4f96979c9598d2ff8c7d771c86f4fd6130c6438d33500c4d3e8df9b64cf2',391,1797827896892,'zoe@example.com',1797827899964,'owner@localhost',4951427899964,'Thé core.','{\"name\":\"acme_core\",\"version\":\"0.9.0\",\"environment\":{\"sdk\":\"^3.0.0\"},\"description\":\"Thé core.\",\"topics\":[\"network\"]}',NULL),
('af1e0336-af92-405f-a14f-8a06c3b88ca7','facb25e0-34d1-40b4-b0e4-d2ebb44d7d45','2.0.0-RC.1+2','A2A0A0$RC!#A1!#A2!',1,0,NULL,'archives/fa928f79048d-69250de7-ac9d-4bae-8677-970369fa4221.tar.gz','052beec1163de94bf78f4fc8287722cb74a021818bbf55ec25b4b378db77e734',398,1797827897543,'zoe@example.com',NULL,NULL,NULL,'Thé core.','{\"name\":\"acme_core\",\"version\":\"2.0.0-RC.1+2\",\"environment\":{\"sdk\":\"^3.0.0\"},\"description\":\"Thé core.\",\"topics\":[\"network\"]}',NULL),
('e6c02a69-1e59-4c26-a55b-41b33b03ba0a','facb25e0-34d1-40b4-b0e4-d2ebb44d7d45','1.0.0','A1A0A0~!',0,0,NULL,'archives/fa928f79048d-5a68125f-802a-4a9a-b720-2dd30906e297.tar.gz','6cb5ab194b2b95408de6d629d87dadbbffd9dd01a536d5e032b46fcf86988418',389,1797827897140,'zoe@example.com',NULL,NULL,NULL,'Thé core.','{\"name\":\"acme_core\",\"version\":\"1.0.0\",\"environment\":{\"sdk\":\"^3.0.0\"},\"description\":\"Thé core.\",\"topics\":[\"network\"]}',NULL);
/*!40000 ALTER TABLE `versions` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `webhook_deliveries`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `webhook_deliveries` (
  `id` varchar(36) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `webhookId` varchar(36) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `position` bigint(20) NOT NULL,
  `entryId` bigint(20) DEFAULT NULL,
  `status` varchar(16) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `attempts` bigint(20) NOT NULL,
  `dueAt` bigint(20) DEFAULT NULL,
  `responseStatus` bigint(20) DEFAULT NULL,
  `error` varchar(500) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin DEFAULT NULL,
  `createdAt` bigint(20) NOT NULL,
  `attemptedAt` bigint(20) DEFAULT NULL,
  PRIMARY KEY (`id`),
  KEY `webhook_deliveries_order` (`webhookId`,`position`),
  KEY `webhook_deliveries_due` (`webhookId`,`dueAt`),
  CONSTRAINT `webhook_deliveries_webhook_fk` FOREIGN KEY (`webhookId`) REFERENCES `webhooks` (`id`) ON DELETE CASCADE ON UPDATE NO ACTION
) ENGINE=InnoDB DEFAULT CHARSET=latin1 COLLATE=latin1_swedish_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `webhook_deliveries` WRITE;
/*!40000 ALTER TABLE `webhook_deliveries` DISABLE KEYS */;
/*!40000 ALTER TABLE `webhook_deliveries` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `webhooks`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!40101 SET character_set_client = utf8mb4 */;
CREATE TABLE `webhooks` (
  `id` varchar(36) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `url` mediumtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `format` varchar(16) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `secret` varchar(100) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `formerSecret` varchar(100) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin DEFAULT NULL,
  `formerSecretEndsAt` bigint(20) DEFAULT NULL,
  `packages` mediumtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin DEFAULT NULL,
  `kinds` mediumtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin DEFAULT NULL,
  `isEnabled` tinyint(1) NOT NULL,
  `logPosition` mediumtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `deliveryCount` bigint(20) NOT NULL,
  `createdAt` bigint(20) NOT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=latin1 COLLATE=latin1_swedish_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `webhooks` WRITE;
/*!40000 ALTER TABLE `webhooks` DISABLE KEYS */;
INSERT INTO `webhooks` VALUES
('c5171c19-bc92-4b84-9a0e-9cdbc6ce5082','https://hooks.invalid/secret','slack','whsec_HzbFYNoDOTRAITceaAr3K3zcap6UXmh0jzpR++x5gOQ=',NULL,NULL,'[\"none\"]',NULL,1,'[688,0,546,659,68,0,0,647,0,0,634,0,0,0,0,687]',0,1797827899121);
/*!40000 ALTER TABLE `webhooks` ENABLE KEYS */;
UNLOCK TABLES;
/*!40103 SET TIME_ZONE=@OLD_TIME_ZONE */;

/*!40101 SET SQL_MODE=@OLD_SQL_MODE */;
/*!40014 SET FOREIGN_KEY_CHECKS=@OLD_FOREIGN_KEY_CHECKS */;
/*!40014 SET UNIQUE_CHECKS=@OLD_UNIQUE_CHECKS */;
/*!40101 SET CHARACTER_SET_CLIENT=@OLD_CHARACTER_SET_CLIENT */;
/*!40101 SET CHARACTER_SET_RESULTS=@OLD_CHARACTER_SET_RESULTS */;
/*!40101 SET COLLATION_CONNECTION=@OLD_COLLATION_CONNECTION */;
/*!40111 SET SQL_NOTES=@OLD_SQL_NOTES */;

