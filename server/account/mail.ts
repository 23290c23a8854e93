import type { Context } from '../context';
import { siteUrl } from '../http/address';

export interface LinkMail {
  readonly to: string;
  readonly subject: string;
  readonly text: string;
  readonly path: string;
}

/** Mails a link where SMTP is set, and tells whether the mail server took it. */
export async function mailLink({ settings, log }: Context, { to, subject, text, path }: LinkMail): Promise<boolean> {
  if (!settings.smtp) return false;
  // The address comes from the settings: with a request's Host header, anyone could point the link at themselves.
  const body = `${text}\n\n${siteUrl(settings)}${path}\n`;
  try {
    const { createTransport } = await import('nodemailer-10');
    const transport = createTransport({ url: settings.smtp.url, connectionTimeout: 10_000, greetingTimeout: 10_000 });
    await transport.sendMail({ from: settings.smtp.from, to, subject, text: body });
    return true;
  } catch (error) {
    log.error({ reason: String(error) }, 'could not send mail; check SMTP_URL');
    return false;
  }
}
