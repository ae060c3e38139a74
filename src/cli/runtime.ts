// Imported first, since libraries read NODE_ENV as they load.
import { setFlagsFromString } from 'node:v8';

// Otherwise graphql runs a costly check on every value.
process.env.NODE_ENV ??= 'production';

// With memory to spare, V8 would let garbage grow to several times what is live.
setFlagsFromString('--heap-growing-percent=50');
// After one burst of requests V8 would allocate their objects as long-lived, which costs a fifth of the throughput.
setFlagsFromString('--no-allocation-site-pretenuring');
