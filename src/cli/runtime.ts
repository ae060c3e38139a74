// This file is imported first, because libraries read NODE_ENV when they load.
import { setFlagsFromString } from 'node:v8';

// Otherwise graphql runs a costly check on every value.
process.env.NODE_ENV ??= 'production';

// Without this flag, V8 lets garbage grow to several times the live data, which costs about 60 MB under load.
setFlagsFromString('--heap-growing-percent=50');
// Without this flag, one burst of requests makes V8 treat all request objects as long-lived, which costs 20% of the
// throughput.
setFlagsFromString('--no-allocation-site-pretenuring');
