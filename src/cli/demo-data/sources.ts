/** The Dart source of each demo package's main library. */
export const SOURCES = {
  acme_core: `/// The types that every Acme package shares.
library;

/// The outcome of something that can fail: an [Ok] or an [Err].
sealed class Result<T> {
  const Result();

  /// The value, or what [orElse] makes of the error.
  T unwrap(T Function(Object error) orElse) => switch (this) {
        Ok(:final value) => value,
        Err(:final error) => orElse(error),
      };
}

/// A [Result] that holds a [value].
final class Ok<T> extends Result<T> {
  const Ok(this.value);

  /// What was computed.
  final T value;
}

/// A [Result] that holds an [error].
final class Err<T> extends Result<T> {
  const Err(this.error);

  /// What went wrong.
  final Object error;
}

/// An amount of money, in cents.
extension type const Cents(int value) {
  /// Adds [other] to this amount.
  Cents operator +(Cents other) => Cents(value + other.value);
}
`,
  acme_http: `/// A client for Acme's services.
library;

import 'package:acme_core/acme_core.dart';

/// How long a request may take unless [ApiClient.timeout] says otherwise.
const defaultTimeout = Duration(seconds: 10);

/// When a failed request is sent again.
enum RetryPolicy {
  /// Never.
  none,

  /// Only if the request is safe to repeat.
  idempotent,
}

/// Sends signed requests to one service.
///
/// \`\`\`dart
/// final client = ApiClient(Uri.parse('https://orders.acme.example'));
/// final order = await client.get('/orders/42');
/// \`\`\`
class ApiClient {
  /// Creates a client for the service at [baseUrl].
  ApiClient(this.baseUrl, {this.timeout = defaultTimeout, this.retry = RetryPolicy.idempotent});

  /// Where the service is.
  final Uri baseUrl;

  /// How long one request may take.
  final Duration timeout;

  /// When to try again.
  final RetryPolicy retry;

  /// Fetches [path] and decodes the answer.
  Future<Result<Object?>> get(String path) async => const Ok(null);

  /// Fetches [path].
  @Deprecated('Use get instead')
  Future<Result<Object?>> fetch(String path) => get(path);
}
`,
  acme_ui: `/// Acme's design system.
library;

/// The spacing scale, in logical pixels.
abstract final class Spacing {
  /// Between an icon and its label.
  static const tight = 4.0;

  /// Between the rows of a form.
  static const normal = 16.0;
}
`,
  acme_analytics: `/// Product analytics that respect consent.
library;

/// Records that [event] happened, if the user has agreed to that.
void track(String event, [Map<String, Object> properties = const {}]) {}
`,
  acme_rest: `/// Sends a GET request to [url].
Future<String> getJson(String url) async => '{}';
`,
  checkout_experiments: `/// Whether the one-tap checkout is on for [userId].
bool isOneTapEnabled(String userId) => userId.hashCode.isEven;
`,
  old_icons: `/// The code point of the cart icon.
const cart = 0xe001;
`,
};

/** Extra source that only one version has, so that the next version shows a breaking API change. */
export const FORMER_SOURCES: Record<string, string> = {
  'acme_analytics 0.4.0': '\n/// Sends what is batched now.\nFuture<void> flushNow({Duration? timeout}) async {}\n',
};
