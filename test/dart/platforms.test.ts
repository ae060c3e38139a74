import { inferPlatforms } from '../../src/dart/platforms';

const ALL = 'android ios linux macos web windows';
const NATIVE = 'android ios linux macos windows';

test.each([
  [{ 'lib/p.dart': "import 'dart:async'; import 'package:other/io.dart';" }, ALL],
  [{ 'lib/p.dart': "export 'src/a.dart';", 'lib/src/a.dart': "import 'package:p/p.dart'; import 'dart:io';" }, NATIVE],
  [{ 'lib/p.dart': "import 'dart:js_interop';" }, 'web'],
  [{ 'lib/p.dart': "import 'dart:mirrors';" }, 'linux macos windows'],
  [{ 'lib/p.dart': "import 'dart:io'; import 'dart:html';" }, ''],
  [{ 'lib/p.dart': "import 'dart:io' if (dart.library.js_interop) 'dart:html' as a;" }, ALL],
  [{ 'lib/p.dart': "export 'stub.dart' if (dart.library.io == 'true') 'dart:html';" }, 'web'],
  [{ 'lib/p.dart': '', 'lib/io.dart': "import 'dart:io';" }, ALL],
  [{ 'lib/a.dart': '', 'lib/io.dart': "import 'dart:io';" }, NATIVE],
  [{ 'bin/tool.dart': '' }, 'linux macos windows'],
  [{}, ''],
])('%j', (files, platforms) => {
  const source = {
    pubspec: { name: 'p', fields: {} },
    files: new Map(Object.entries(files).map(([path, text]) => [path, Buffer.from(text)])),
  };
  expect(inferPlatforms(source).join(' ')).toBe(platforms);
});
