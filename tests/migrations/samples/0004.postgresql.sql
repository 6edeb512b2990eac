
SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE FUNCTION public.rename_quay_in_commitments() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN UPDATE public.commitments SET quay = NEW.name WHERE quay = OLD.name AND NEW.name <> OLD.name; RETURN NULL; END $$;
CREATE FUNCTION public.rename_quay_in_run_carry_over() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN UPDATE public.run_carry_over SET quay = NEW.name WHERE quay = OLD.name AND NEW.name <> OLD.name; RETURN NULL; END $$;
CREATE FUNCTION public.rename_quay_in_run_tentative() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN UPDATE public.run_tentative SET quay = NEW.name WHERE quay = OLD.name AND NEW.name <> OLD.name; RETURN NULL; END $$;
CREATE FUNCTION public.watch_call_insert() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (NEW.call_id); RETURN NULL; END $$;
CREATE FUNCTION public.watch_call_quays_delete() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_call_quays_insert() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_call_quays_update() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_call_update() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (NEW.call_id); RETURN NULL; END $$;
CREATE FUNCTION public.watch_closures_delete() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_closures_insert() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_closures_update() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_quay_cargoes_delete() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_quay_cargoes_insert() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_quay_cargoes_update() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_quays_delete() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_quays_insert() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_quays_update() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_release_requests_insert() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_tides_delete() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_tides_insert() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_tides_update() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
CREATE FUNCTION public.watch_vessel_calls_delete() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$ BEGIN INSERT INTO public.watched_calls (call_id) VALUES (''); RETURN NULL; END $$;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public.alert_log (
    alert_id integer NOT NULL,
    scope character varying(20) NOT NULL,
    kind character varying(40) NOT NULL,
    subject character varying(190) NOT NULL,
    call_id character varying(190),
    message text NOT NULL,
    raised_at timestamp with time zone NOT NULL,
    resolved_at timestamp with time zone,
    is_open smallint,
    send_after_epoch_s double precision DEFAULT 0
);
CREATE SEQUENCE public.alert_log_alert_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.alert_log_alert_id_seq OWNED BY public.alert_log.alert_id;
CREATE VIEW public.alerts AS
 SELECT alert_log.alert_id,
    alert_log.raised_at,
    alert_log.kind,
    alert_log.call_id,
    alert_log.message
   FROM public.alert_log
  WHERE (alert_log.is_open = 1);
CREATE TABLE public.berthplan_version (
    version_num character varying(32) NOT NULL
);
CREATE TABLE public.call_quays (
    call_id character varying(190) NOT NULL,
    quay character varying(190) NOT NULL,
    handling_hours double precision,
    CONSTRAINT call_quays_handling_hours_is_a_positive_number CHECK (((handling_hours > (0)::double precision) AND (handling_hours < ('1000000000000000'::numeric)::double precision)))
);
CREATE TABLE public.run_carry_over (
    run_id integer NOT NULL,
    call_id character varying(190) NOT NULL,
    vessel_name text NOT NULL,
    state character varying(20) NOT NULL,
    quay character varying(190),
    from_m double precision,
    to_m double precision,
    remaining_hours double precision
);
CREATE TABLE public.runs (
    run_id integer NOT NULL,
    planning_day date NOT NULL,
    revision integer,
    status character varying(20) NOT NULL,
    planned_at timestamp with time zone NOT NULL,
    day_starts_at timestamp with time zone,
    day_ends_at timestamp with time zone,
    horizon_starts_at timestamp with time zone,
    horizon_ends_at timestamp with time zone,
    method character varying(20),
    quality character varying(20),
    objective double precision,
    lower_bound double precision,
    gap double precision,
    seconds double precision,
    digest character varying(64),
    error text,
    send_after_epoch_s double precision,
    CONSTRAINT runs_only_committed_has_revision CHECK ((((status)::text = 'committed'::text) = (revision IS NOT NULL)))
);
CREATE VIEW public.carry_over AS
 SELECT run_carry_over.call_id,
    run_carry_over.vessel_name,
    run_carry_over.state,
    run_carry_over.quay,
    run_carry_over.from_m,
    run_carry_over.to_m,
    run_carry_over.remaining_hours,
    run_carry_over.run_id
   FROM public.run_carry_over
  WHERE (run_carry_over.run_id = ( SELECT runs.run_id
           FROM public.runs
          WHERE ((runs.status)::text = 'committed'::text)
          ORDER BY runs.run_id DESC
         LIMIT 1));
CREATE TABLE public.claim (
    claim_id integer NOT NULL,
    run_id integer,
    expires_epoch_s double precision,
    lease_s double precision
);
CREATE TABLE public.closures (
    closure_id integer NOT NULL,
    quay character varying(190) NOT NULL,
    starts_at timestamp with time zone NOT NULL,
    ends_at timestamp with time zone NOT NULL,
    from_m double precision,
    to_m double precision,
    reason text,
    CONSTRAINT closures_ends_at_is_after_starts_at CHECK ((ends_at > starts_at)),
    CONSTRAINT closures_ends_at_is_finite CHECK (((ends_at >= '0001-01-02 00:00:00+00'::timestamp with time zone) AND (ends_at <= '9999-12-31 23:59:59+00'::timestamp with time zone))),
    CONSTRAINT closures_from_m_is_a_number_from_0 CHECK (((from_m >= (0)::double precision) AND (from_m < ('1000000000000000'::numeric)::double precision))),
    CONSTRAINT closures_starts_at_is_finite CHECK (((starts_at >= '0001-01-02 00:00:00+00'::timestamp with time zone) AND (starts_at <= '9999-12-31 23:59:59+00'::timestamp with time zone))),
    CONSTRAINT closures_to_m_is_a_positive_number CHECK (((to_m > (0)::double precision) AND (to_m < ('1000000000000000'::numeric)::double precision))),
    CONSTRAINT closures_to_m_is_past_from_m CHECK ((to_m > from_m))
);
CREATE SEQUENCE public.closures_closure_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.closures_closure_id_seq OWNED BY public.closures.closure_id;
CREATE TABLE public.commitments (
    commitment_id integer NOT NULL,
    run_id integer NOT NULL,
    call_id character varying(190) NOT NULL,
    vessel_name text NOT NULL,
    quay character varying(190) NOT NULL,
    from_m double precision NOT NULL,
    to_m double precision NOT NULL,
    berth_at timestamp with time zone NOT NULL,
    depart_at timestamp with time zone NOT NULL,
    berth_at_local timestamp without time zone NOT NULL,
    depart_at_local timestamp without time zone NOT NULL,
    eta timestamp with time zone NOT NULL,
    weight double precision NOT NULL,
    basis character varying(20) NOT NULL,
    terms text NOT NULL,
    why text NOT NULL,
    standing smallint,
    released_run_id integer,
    release_kind character varying(20),
    release_reason text,
    CONSTRAINT commitments_release_has_reason CHECK ((((standing IS NULL) = (release_reason IS NOT NULL)) AND (standing = 1))),
    CONSTRAINT commitments_stay_is_not_empty CHECK (((to_m > from_m) AND (depart_at > berth_at)))
);
CREATE VIEW public.commitment_history AS
 SELECT s.commitment_id,
    s.call_id,
    s.vessel_name,
    s.quay,
    s.from_m,
    s.to_m,
    s.berth_at,
    s.depart_at,
    s.berth_at_local,
    s.depart_at_local,
    s.basis,
    s.run_id,
    made.planned_at AS committed_at,
    s.released_run_id,
    ended.planned_at AS released_at,
    s.release_kind,
    s.release_reason
   FROM ((public.commitments s
     JOIN public.runs made ON ((made.run_id = s.run_id)))
     LEFT JOIN public.runs ended ON ((ended.run_id = s.released_run_id)));
CREATE SEQUENCE public.commitments_commitment_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.commitments_commitment_id_seq OWNED BY public.commitments.commitment_id;
CREATE TABLE public.vessel_calls (
    call_id character varying(190) NOT NULL,
    vessel_name text NOT NULL,
    loa_m double precision NOT NULL,
    eta timestamp with time zone NOT NULL,
    weight double precision DEFAULT 1,
    handling_hours double precision,
    imo character varying(20),
    cargo text,
    tonnes double precision,
    draft_m double precision,
    cancelled boolean DEFAULT false NOT NULL,
    berthed_at timestamp with time zone,
    berthed_quay character varying(190),
    berthed_from_m double precision,
    etd timestamp with time zone,
    departed_at timestamp with time zone,
    pinned_quay character varying(190),
    pinned_from_m double precision,
    pinned_at timestamp with time zone,
    depart_by timestamp with time zone,
    CONSTRAINT vessel_calls_berthed_at_is_finite CHECK (((berthed_at >= '0001-01-02 00:00:00+00'::timestamp with time zone) AND (berthed_at <= '9999-12-31 23:59:59+00'::timestamp with time zone))),
    CONSTRAINT vessel_calls_berthed_from_m_is_a_number_from_0 CHECK (((berthed_from_m >= (0)::double precision) AND (berthed_from_m < ('1000000000000000'::numeric)::double precision))),
    CONSTRAINT vessel_calls_call_id_is_not_blank CHECK (((TRIM(BOTH FROM call_id) <> ''::text) AND (length((call_id)::text) <= 760))),
    CONSTRAINT vessel_calls_cancelled_is_true_or_false CHECK ((cancelled = ANY (ARRAY[true, false]))),
    CONSTRAINT vessel_calls_depart_by_is_finite CHECK (((depart_by >= '0001-01-02 00:00:00+00'::timestamp with time zone) AND (depart_by <= '9999-12-31 23:59:59+00'::timestamp with time zone))),
    CONSTRAINT vessel_calls_departed_at_is_after_berthed_at CHECK ((departed_at > berthed_at)),
    CONSTRAINT vessel_calls_departed_at_is_finite CHECK (((departed_at >= '0001-01-02 00:00:00+00'::timestamp with time zone) AND (departed_at <= '9999-12-31 23:59:59+00'::timestamp with time zone))),
    CONSTRAINT vessel_calls_draft_m_is_a_positive_number CHECK (((draft_m > (0)::double precision) AND (draft_m < ('1000000000000000'::numeric)::double precision))),
    CONSTRAINT vessel_calls_eta_is_finite CHECK (((eta >= '0001-01-02 00:00:00+00'::timestamp with time zone) AND (eta <= '9999-12-31 23:59:59+00'::timestamp with time zone))),
    CONSTRAINT vessel_calls_etd_is_finite CHECK (((etd >= '0001-01-02 00:00:00+00'::timestamp with time zone) AND (etd <= '9999-12-31 23:59:59+00'::timestamp with time zone))),
    CONSTRAINT vessel_calls_handling_hours_is_a_positive_number CHECK (((handling_hours > (0)::double precision) AND (handling_hours < ('1000000000000000'::numeric)::double precision))),
    CONSTRAINT vessel_calls_loa_m_is_a_positive_number CHECK (((loa_m > (0)::double precision) AND (loa_m < ('1000000000000000'::numeric)::double precision))),
    CONSTRAINT vessel_calls_pinned_at_is_finite CHECK (((pinned_at >= '0001-01-02 00:00:00+00'::timestamp with time zone) AND (pinned_at <= '9999-12-31 23:59:59+00'::timestamp with time zone))),
    CONSTRAINT vessel_calls_pinned_from_m_is_a_number_from_0 CHECK (((pinned_from_m >= (0)::double precision) AND (pinned_from_m < ('1000000000000000'::numeric)::double precision))),
    CONSTRAINT vessel_calls_pinned_from_m_needs_pinned_quay CHECK (((pinned_quay IS NOT NULL) OR (pinned_from_m IS NULL))),
    CONSTRAINT vessel_calls_tonnes_is_a_number_from_0 CHECK (((tonnes >= (0)::double precision) AND (tonnes < ('1000000000000000'::numeric)::double precision))),
    CONSTRAINT vessel_calls_weight_is_a_positive_number CHECK (((weight > (0)::double precision) AND (weight < ('1000000000000000'::numeric)::double precision)))
);
CREATE VIEW public.committed_plan AS
 SELECT s.call_id,
    COALESCE(c.vessel_name, s.vessel_name) AS vessel_name,
    s.quay,
    s.from_m,
    s.to_m,
    s.berth_at,
    s.depart_at,
    s.berth_at_local,
    s.depart_at_local,
    GREATEST((0.0)::double precision, COALESCE(((EXTRACT(epoch FROM (s.berth_at - c.eta)))::double precision / (3600)::double precision), ((EXTRACT(epoch FROM (s.berth_at - s.eta)))::double precision / (3600)::double precision))) AS wait_hours,
    s.run_id,
    s.basis
   FROM (public.commitments s
     LEFT JOIN public.vessel_calls c ON (((c.call_id)::text = (s.call_id)::text)))
  WHERE (s.standing = 1);
CREATE TABLE public.daemon_state (
    state_id integer NOT NULL,
    last_tick_at timestamp with time zone,
    tick_s double precision,
    webhook_since timestamp with time zone
);
CREATE TABLE public.quays (
    name character varying(190) NOT NULL,
    length_m double precision NOT NULL,
    depth_m double precision,
    rate_tph double precision,
    approach_depth_m double precision,
    default_handling_hours double precision,
    CONSTRAINT quays_approach_depth_m_is_a_positive_number CHECK (((approach_depth_m > (0)::double precision) AND (approach_depth_m < ('1000000000000000'::numeric)::double precision))),
    CONSTRAINT quays_default_handling_hours_is_a_positive_number CHECK (((default_handling_hours > (0)::double precision) AND (default_handling_hours < ('1000000000000000'::numeric)::double precision))),
    CONSTRAINT quays_depth_m_is_a_positive_number CHECK (((depth_m > (0)::double precision) AND (depth_m < ('1000000000000000'::numeric)::double precision))),
    CONSTRAINT quays_length_m_is_a_positive_number CHECK (((length_m > (0)::double precision) AND (length_m < ('1000000000000000'::numeric)::double precision))),
    CONSTRAINT quays_name_is_not_blank CHECK ((TRIM(BOTH FROM name) <> ''::text)),
    CONSTRAINT quays_rate_tph_is_a_positive_number CHECK (((rate_tph > (0)::double precision) AND (rate_tph < ('1000000000000000'::numeric)::double precision)))
);
CREATE VIEW public.monthly_figures AS
 SELECT stays.month,
    count(*) AS calls,
    avg(stays.wait_hours) AS mean_wait_hours,
    min(
        CASE
            WHEN ((100 * stays.place) >= (95 * stays.places)) THEN stays.wait_hours
            ELSE NULL::double precision
        END) AS p95_wait_hours,
    max(stays.wait_hours) AS max_wait_hours,
    sum((stays.weight * (stays.wait_hours + stays.stay_hours))) AS weighted_cost,
    (sum((stays.hull_m * stays.stay_hours)) / ((((24)::numeric * max(stays.days)))::double precision * ( SELECT sum(quays.length_m) AS sum
           FROM public.quays))) AS quay_use,
    sum(stays.changes) AS changed_commitments
   FROM ( SELECT to_char(s.berth_at_local, 'YYYY-MM'::text) AS month,
            p.wait_hours,
            s.weight,
            (s.to_m - s.from_m) AS hull_m,
            ((EXTRACT(epoch FROM (s.depart_at - s.berth_at)))::double precision / (3600)::double precision) AS stay_hours,
            EXTRACT(day FROM (date_trunc('month'::text, s.berth_at_local) + '1 mon -1 days'::interval)) AS days,
            row_number() OVER (PARTITION BY (to_char(s.berth_at_local, 'YYYY-MM'::text)) ORDER BY p.wait_hours) AS place,
            count(*) OVER (PARTITION BY (to_char(s.berth_at_local, 'YYYY-MM'::text))) AS places,
            ( SELECT count(*) AS count
                   FROM public.commitments old_1
                  WHERE (((old_1.call_id)::text = (s.call_id)::text) AND ((old_1.release_kind)::text = ANY ((ARRAY['broken'::character varying, 'operator'::character varying])::text[])))) AS changes
           FROM (public.committed_plan p
             JOIN public.commitments s ON ((((s.call_id)::text = (p.call_id)::text) AND (s.standing = 1))))) stays
  GROUP BY stays.month;
CREATE TABLE public.quay_cargoes (
    quay character varying(190) NOT NULL,
    cargo character varying(190) NOT NULL,
    rate_tph double precision,
    CONSTRAINT quay_cargoes_rate_tph_is_a_positive_number CHECK (((rate_tph > (0)::double precision) AND (rate_tph < ('1000000000000000'::numeric)::double precision)))
);
CREATE TABLE public.release_requests (
    request_id integer NOT NULL,
    call_id character varying(190) NOT NULL,
    reason text,
    handled_run_id integer
);
CREATE SEQUENCE public.release_requests_request_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.release_requests_request_id_seq OWNED BY public.release_requests.request_id;
CREATE VIEW public.run_history AS
 SELECT runs.run_id,
    runs.planning_day,
    runs.status,
    runs.objective,
    runs.lower_bound,
    runs.gap,
    runs.seconds,
    runs.revision,
    runs.method,
    runs.quality,
    runs.planned_at,
    runs.day_starts_at,
    runs.day_ends_at,
    runs.horizon_starts_at,
    runs.horizon_ends_at,
    runs.error
   FROM public.runs;
CREATE TABLE public.run_inputs (
    run_id integer NOT NULL,
    problem text NOT NULL,
    warm_start text NOT NULL,
    assignments text NOT NULL,
    seed integer NOT NULL,
    period_minutes integer NOT NULL,
    cost_unit double precision NOT NULL
);
CREATE TABLE public.run_tentative (
    run_id integer NOT NULL,
    call_id character varying(190) NOT NULL,
    vessel_name text NOT NULL,
    quay character varying(190) NOT NULL,
    from_m double precision NOT NULL,
    to_m double precision NOT NULL,
    berth_at timestamp with time zone NOT NULL,
    depart_at timestamp with time zone NOT NULL,
    berth_at_local timestamp without time zone NOT NULL,
    depart_at_local timestamp without time zone NOT NULL,
    eta timestamp with time zone NOT NULL,
    weight double precision NOT NULL,
    basis character varying(20) NOT NULL,
    terms text NOT NULL,
    why text NOT NULL,
    CONSTRAINT run_tentative_stay_is_not_empty CHECK (((to_m > from_m) AND (depart_at > berth_at)))
);
CREATE TABLE public.run_unplanned (
    run_id integer NOT NULL,
    call_id character varying(190) NOT NULL,
    vessel_name text NOT NULL,
    reason text NOT NULL
);
CREATE SEQUENCE public.runs_run_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.runs_run_id_seq OWNED BY public.runs.run_id;
CREATE VIEW public.tentative_plan AS
 SELECT s.call_id,
    COALESCE(c.vessel_name, s.vessel_name) AS vessel_name,
    s.quay,
    s.from_m,
    s.to_m,
    s.berth_at,
    s.depart_at,
    s.berth_at_local,
    s.depart_at_local,
    GREATEST((0.0)::double precision, COALESCE(((EXTRACT(epoch FROM (s.berth_at - c.eta)))::double precision / (3600)::double precision), ((EXTRACT(epoch FROM (s.berth_at - s.eta)))::double precision / (3600)::double precision))) AS wait_hours,
    s.run_id,
    s.basis
   FROM (public.run_tentative s
     LEFT JOIN public.vessel_calls c ON (((c.call_id)::text = (s.call_id)::text)))
  WHERE (s.run_id = ( SELECT runs.run_id
           FROM public.runs
          WHERE ((runs.status)::text = 'committed'::text)
          ORDER BY runs.run_id DESC
         LIMIT 1));
CREATE TABLE public.tides (
    at timestamp with time zone NOT NULL,
    height_m double precision NOT NULL,
    CONSTRAINT tides_height_m_is_within_30_m CHECK (((height_m >= ('-30'::integer)::double precision) AND (height_m <= (30)::double precision)))
);
CREATE VIEW public.unplanned_calls AS
 SELECT run_unplanned.call_id,
    run_unplanned.vessel_name,
    run_unplanned.reason,
    run_unplanned.run_id
   FROM public.run_unplanned
  WHERE (run_unplanned.run_id = ( SELECT runs.run_id
           FROM public.runs
          WHERE ((runs.status)::text = 'committed'::text)
          ORDER BY runs.run_id DESC
         LIMIT 1));
CREATE TABLE public.watched_calls (
    watch_id bigint NOT NULL,
    call_id character varying(190) NOT NULL
);
CREATE SEQUENCE public.watched_calls_watch_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.watched_calls_watch_id_seq OWNED BY public.watched_calls.watch_id;
ALTER TABLE ONLY public.alert_log ALTER COLUMN alert_id SET DEFAULT nextval('public.alert_log_alert_id_seq'::regclass);
ALTER TABLE ONLY public.closures ALTER COLUMN closure_id SET DEFAULT nextval('public.closures_closure_id_seq'::regclass);
ALTER TABLE ONLY public.commitments ALTER COLUMN commitment_id SET DEFAULT nextval('public.commitments_commitment_id_seq'::regclass);
ALTER TABLE ONLY public.release_requests ALTER COLUMN request_id SET DEFAULT nextval('public.release_requests_request_id_seq'::regclass);
ALTER TABLE ONLY public.runs ALTER COLUMN run_id SET DEFAULT nextval('public.runs_run_id_seq'::regclass);
ALTER TABLE ONLY public.watched_calls ALTER COLUMN watch_id SET DEFAULT nextval('public.watched_calls_watch_id_seq'::regclass);
INSERT INTO public.alert_log VALUES (1, 'plan', 'unplanned_call', 'giant', 'giant', 'MV giant (giant): No quay suits it. Not main: it is 900 m long and the vessel 2000 m. Not 二号: it is 240 m long and the vessel 2000 m.', '2026-03-02 06:00:00+00', NULL, 1, 0);
INSERT INTO public.alert_log VALUES (2, 'plan', 'deadline_not_met', 'released', 'released', 'MV released (released): The plan does not meet its latest departure of 2026-03-03 03:00. It lies at main 440-540 m, 2026-03-03 02:00 to 2026-03-03 05:00.', '2026-03-02 06:00:00+00', '2026-03-02 09:00:00+00', NULL, 0);
INSERT INTO public.alert_log VALUES (3, 'plan', 'overstay', 'overstays', 'overstays', '海丰 O''Neill (overstays): It is overdue and keeps its place. Report its etd or departed_at.', '2026-03-03 06:00:00+00', NULL, 1, 0);
INSERT INTO public.berthplan_version VALUES ('0004');
INSERT INTO public.call_quays VALUES ('overstays', '二号', 30);
INSERT INTO public.claim VALUES (1, NULL, NULL, 60);
INSERT INTO public.closures VALUES (1, 'main', '2026-03-04 02:00:00+00', '2026-03-04 10:00:00+00', NULL, 300, 'works');
INSERT INTO public.closures VALUES (2, '二号', '2026-03-05 14:00:00+00', '2026-03-06 00:00:00+00', NULL, NULL, NULL);
INSERT INTO public.commitments VALUES (1, 1, 'sailed', 'MV sailed', 'main', 10, 110, '2026-03-02 06:00:00+00', '2026-03-02 08:00:00+00', '2026-03-02 06:00:00', '2026-03-02 08:00:00', '2026-03-02 06:00:00+00', 1, 'planned', '', 'Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
It berths on arrival.', NULL, 2, 'amended', 'It is reported as departed: main 10-110 m, 2026-03-02 06:15 to 2026-03-02 08:30.');
INSERT INTO public.commitments VALUES (2, 1, 'overstays', '海丰 O''Neill', '二号', 10, 210, '2026-03-02 08:00:00+00', '2026-03-03 14:00:00+00', '2026-03-02 08:00:00', '2026-03-03 14:00:00', '2026-03-02 08:00:00+00', 1, 'planned', '', 'Quay main is ruled out: it is not among the call''s quays.
It berths on arrival.', NULL, 2, 'amended', 'It is reported alongside: 二号 12-212 m, 2026-03-02 08:30 to 2026-03-03 04:00.');
INSERT INTO public.commitments VALUES (5, 1, 'cancelled', 'MV cancelled', 'main', 540, 740, '2026-03-02 14:00:00+00', '2026-03-03 00:00:00+00', '2026-03-02 14:00:00', '2026-03-03 00:00:00', '2026-03-02 14:00:00+00', 1, 'planned', '', 'Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
It berths on arrival.', NULL, 2, 'cancelled', 'The call was cancelled.');
INSERT INTO public.commitments VALUES (4, 1, 'late', 'MV late', 'main', 320, 520, '2026-03-02 10:00:00+00', '2026-03-02 20:00:00+00', '2026-03-02 10:00:00', '2026-03-02 20:00:00', '2026-03-02 10:00:00+00', 1, 'planned', '', 'Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
It berths on arrival.', NULL, 2, 'broken', 'Its ETA slipped to 2026-03-02 21:00, past its berthing time.');
INSERT INTO public.commitments VALUES (7, 1, 'released', 'MV released', 'main', 440, 540, '2026-03-03 02:00:00+00', '2026-03-03 05:00:00+00', '2026-03-03 02:00:00', '2026-03-03 05:00:00', '2026-03-03 02:00:00+00', 1, 'planned', 'None|None|None|2026-03-03 03:00:00+00:00', 'Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
No plan was found that meets its latest departure of 2026-03-03 03:00.
It berths on arrival.', NULL, 2, 'operator', 'Released by an operator: pilot unavailable');
INSERT INTO public.commitments VALUES (3, 1, 'deep', 'MV deep', 'main', 10, 300, '2026-03-02 09:00:00+00', '2026-03-03 22:46:40+00', '2026-03-02 09:00:00', '2026-03-03 22:46:40', '2026-03-02 07:00:00+00', 8.5, 'planned', '', 'Quay 二号 is ruled out: it is 240 m long and the vessel 290 m.
It waits for MV sailed (sailed) to leave at 2026-03-02 08:00.
It waits for 2.00 m of tide on the approach.', NULL, 2, 'broken', 'It clashes with MV sailed (sailed), at main 10-110 m, 2026-03-02 06:15 to 2026-03-02 08:30.');
INSERT INTO public.commitments VALUES (6, 1, 'slower', 'MV slower', 'main', 320, 420, '2026-03-02 22:00:00+00', '2026-03-03 02:00:00+00', '2026-03-02 22:00:00', '2026-03-03 02:00:00', '2026-03-02 22:00:00+00', 1, 'planned', '', 'Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
It berths on arrival.', NULL, 2, 'amended', 'Its handling time or ETD changed: it ends 2026-03-03 02:30.');
INSERT INTO public.commitments VALUES (8, 2, 'sailed', 'MV sailed', 'main', 10, 110, '2026-03-02 06:15:00+00', '2026-03-02 08:30:00+00', '2026-03-02 06:15:00', '2026-03-02 08:30:00', '2026-03-02 06:00:00+00', 1, 'reported', '', 'It lies where and when it was reported.', 1, NULL, NULL, NULL);
INSERT INTO public.commitments VALUES (10, 2, 'slower', 'MV slower', 'main', 320, 420, '2026-03-02 22:00:00+00', '2026-03-03 02:30:00+00', '2026-03-02 22:00:00', '2026-03-03 02:30:00', '2026-03-02 22:00:00+00', 1, 'planned', '', 'Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
It berths on arrival.', 1, NULL, NULL, NULL);
INSERT INTO public.commitments VALUES (12, 2, 'late', 'MV late', 'main', 440, 640, '2026-03-02 21:00:00+00', '2026-03-03 07:00:00+00', '2026-03-02 21:00:00', '2026-03-03 07:00:00', '2026-03-02 21:00:00+00', 1, 'planned', '', 'Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
It berths on arrival.', 1, NULL, NULL, NULL);
INSERT INTO public.commitments VALUES (13, 2, 'released', 'MV released', 'main', 660, 760, '2026-03-03 02:00:00+00', '2026-03-03 05:00:00+00', '2026-03-03 02:00:00', '2026-03-03 05:00:00', '2026-03-03 02:00:00+00', 1, 'planned', '', 'Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
It berths on arrival.', 1, NULL, NULL, NULL);
INSERT INTO public.commitments VALUES (9, 2, 'overstays', '海丰 O''Neill', '二号', 12, 212, '2026-03-02 08:30:00+00', '2026-03-03 04:00:00+00', '2026-03-02 08:30:00', '2026-03-03 04:00:00', '2026-03-02 08:00:00+00', 1, 'reported', '', 'It lies where and when it was reported.', NULL, 3, 'amended', 'It has overstayed, and keeps its place until 2026-03-03 10:00.');
INSERT INTO public.commitments VALUES (14, 3, 'overstays', '海丰 O''Neill', '二号', 12, 212, '2026-03-02 08:30:00+00', '2026-03-03 10:00:00+00', '2026-03-02 08:30:00', '2026-03-03 10:00:00', '2026-03-02 08:00:00+00', 1, 'overstay', '', 'It lies where and when it was reported.', 1, NULL, NULL, NULL);
INSERT INTO public.commitments VALUES (15, 3, 'pinned', 'MV pinned', 'main', 650, 850, '2026-03-03 14:00:00+00', '2026-03-04 00:00:00+00', '2026-03-03 14:00:00', '2026-03-04 00:00:00', '2026-03-03 12:00:00+00', 1, 'planned', 'main|650.0|2026-03-03 14:00:00+00:00|None', 'Quay 二号 is ruled out: the call is pinned to main.
It berths at its pinned time.', 1, NULL, NULL, NULL);
INSERT INTO public.commitments VALUES (16, 3, 'requested', 'MV requested', 'main', 320, 440, '2026-03-03 15:00:00+00', '2026-03-03 21:00:00+00', '2026-03-03 15:00:00', '2026-03-03 21:00:00', '2026-03-03 15:00:00+00', 1, 'planned', 'None|None|None|2026-03-04 18:00:00+00:00', 'Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
It berths on arrival.', 1, NULL, NULL, NULL);
INSERT INTO public.commitments VALUES (11, 2, 'deep', 'MV deep', 'main', 10, 300, '2026-03-02 10:00:00+00', '2026-03-03 23:46:40+00', '2026-03-02 10:00:00', '2026-03-03 23:46:40', '2026-03-02 07:00:00+00', 8.5, 'planned', '', 'Quay 二号 is ruled out: it is 240 m long and the vessel 290 m.
It waits for MV sailed (sailed) to leave at 2026-03-02 08:30.', NULL, 4, 'amended', 'It is reported alongside: main 10-300 m, 2026-03-02 10:00 to 2026-03-03 23:00.');
INSERT INTO public.commitments VALUES (17, 4, 'deep', 'MV deep', 'main', 10, 300, '2026-03-02 10:00:00+00', '2026-03-03 23:00:00+00', '2026-03-02 10:00:00', '2026-03-03 23:00:00', '2026-03-02 07:00:00+00', 8.5, 'reported', '', 'It lies where and when it was reported.', 1, NULL, NULL, NULL);
INSERT INTO public.daemon_state VALUES (1, NULL, NULL, NULL);
INSERT INTO public.quay_cargoes VALUES ('二号', 'coal', 2000);
INSERT INTO public.quays VALUES ('main', 900, 18.5, 4500, 16, NULL);
INSERT INTO public.quays VALUES ('二号', 240, NULL, NULL, NULL, 12);
INSERT INTO public.release_requests VALUES (1, 'released', 'pilot unavailable', 2);
INSERT INTO public.release_requests VALUES (2, 'requested', 'not yet handled', NULL);
INSERT INTO public.run_carry_over VALUES (1, 'overstays', '海丰 O''Neill', 'alongside', '二号', 10, 210, 8);
INSERT INTO public.run_carry_over VALUES (1, 'deep', 'MV deep', 'alongside', 'main', 10, 300, 16.77777777777778);
INSERT INTO public.run_carry_over VALUES (1, 'pinned', 'MV pinned', 'waiting', NULL, NULL, NULL, NULL);
INSERT INTO public.run_carry_over VALUES (1, 'requested', 'MV requested', 'waiting', NULL, NULL, NULL, NULL);
INSERT INTO public.run_carry_over VALUES (1, 'queued', 'MV queued', 'waiting', NULL, NULL, NULL, NULL);
INSERT INTO public.run_carry_over VALUES (1, 'expected', 'MV expected', 'waiting', NULL, NULL, NULL, NULL);
INSERT INTO public.run_carry_over VALUES (1, 'giant', 'MV giant', 'waiting', NULL, NULL, NULL, NULL);
INSERT INTO public.run_carry_over VALUES (2, 'deep', 'MV deep', 'alongside', 'main', 10, 300, 17.77777777777778);
INSERT INTO public.run_carry_over VALUES (2, 'late', 'MV late', 'alongside', 'main', 440, 640, 1);
INSERT INTO public.run_carry_over VALUES (2, 'pinned', 'MV pinned', 'waiting', NULL, NULL, NULL, NULL);
INSERT INTO public.run_carry_over VALUES (2, 'requested', 'MV requested', 'waiting', NULL, NULL, NULL, NULL);
INSERT INTO public.run_carry_over VALUES (2, 'queued', 'MV queued', 'waiting', NULL, NULL, NULL, NULL);
INSERT INTO public.run_carry_over VALUES (2, 'expected', 'MV expected', 'waiting', NULL, NULL, NULL, NULL);
INSERT INTO public.run_carry_over VALUES (2, 'giant', 'MV giant', 'waiting', NULL, NULL, NULL, NULL);
INSERT INTO public.run_carry_over VALUES (3, 'overstays', '海丰 O''Neill', 'alongside', '二号', 12, 212, 0);
INSERT INTO public.run_carry_over VALUES (3, 'queued', 'MV queued', 'waiting', NULL, NULL, NULL, NULL);
INSERT INTO public.run_carry_over VALUES (3, 'expected', 'MV expected', 'waiting', NULL, NULL, NULL, NULL);
INSERT INTO public.run_carry_over VALUES (3, 'giant', 'MV giant', 'waiting', NULL, NULL, NULL, NULL);
INSERT INTO public.run_carry_over VALUES (4, 'overstays', '海丰 O''Neill', 'alongside', '二号', 12, 212, 0);
INSERT INTO public.run_carry_over VALUES (4, 'queued', 'MV queued', 'waiting', NULL, NULL, NULL, NULL);
INSERT INTO public.run_carry_over VALUES (4, 'expected', 'MV expected', 'waiting', NULL, NULL, NULL, NULL);
INSERT INTO public.run_carry_over VALUES (4, 'giant', 'MV giant', 'waiting', NULL, NULL, NULL, NULL);
INSERT INTO public.run_inputs VALUES (1, '{"quays":[{"id":"main","length":90},{"id":"\u4e8c\u53f7","length":24}],"vessels":[{"id":"sailed","arrival":0,"length":12,"weight":2,"handling":{"main":3}},{"id":"deep","arrival":1,"length":31,"weight":17,"handling":{"main":39},"quay_start_windows":{"main":[[3,9],[15,21],[27,33],[39,45],[51,57],[63,69],[75,81],[87,93],[99,105],[111,117],[123,129],[135,138]]}},{"id":"overstays","arrival":2,"length":22,"weight":2,"handling":{"\u4e8c\u53f7":31}},{"id":"late","arrival":4,"length":22,"weight":2,"handling":{"main":11}},{"id":"cancelled","arrival":8,"length":22,"weight":2,"handling":{"main":11}},{"id":"slower","arrival":16,"length":12,"weight":2,"handling":{"main":5}},{"id":"released","arrival":20,"length":12,"weight":2,"handling":{"main":4}},{"id":"pinned","arrival":32,"length":22,"weight":2,"handling":{"main":11},"start_windows":[[32,32]],"position":64},{"id":"requested","arrival":33,"length":14,"weight":2,"handling":{"main":7},"quay_start_windows":{"main":[[0,54]]}},{"id":"queued","arrival":42,"length":72,"weight":2,"handling":{"main":21}},{"id":"expected","arrival":70,"length":22,"weight":2,"handling":{"main":11}}],"blocked":[{"quay":"main","position":0,"length":30,"start":44,"end":52},{"quay":"\u4e8c\u53f7","position":0,"length":24,"start":80,"end":90}],"name":"2026-03-02"}', '[]', '[{"vessel": "sailed", "quay": "main", "position": 0, "start": 0}, {"vessel": "deep", "quay": "main", "position": 0, "start": 3}, {"vessel": "overstays", "quay": "\u4e8c\u53f7", "position": 0, "start": 2}, {"vessel": "late", "quay": "main", "position": 31, "start": 4}, {"vessel": "cancelled", "quay": "main", "position": 53, "start": 8}, {"vessel": "slower", "quay": "main", "position": 31, "start": 16}, {"vessel": "released", "quay": "main", "position": 43, "start": 20}, {"vessel": "pinned", "quay": "main", "position": 64, "start": 32}, {"vessel": "requested", "quay": "main", "position": 31, "start": 33}, {"vessel": "queued", "quay": "main", "position": 0, "start": 52}, {"vessel": "expected", "quay": "main", "position": 0, "start": 73}]', 0, 60, 0.5);
INSERT INTO public.run_inputs VALUES (2, '{"quays":[{"id":"main","length":90},{"id":"\u4e8c\u53f7","length":24}],"vessels":[{"id":"deep","arrival":0,"length":31,"weight":1092,"handling":{"main":39},"quay_start_windows":{"main":[[0,6],[12,18],[24,30],[36,42],[48,54],[60,66],[72,78],[84,90],[96,102],[108,114],[120,126],[132,135]]}},{"id":"late","arrival":12,"length":22,"weight":125,"handling":{"main":11}},{"id":"released","arrival":17,"length":12,"weight":125,"handling":{"main":4}},{"id":"pinned","arrival":29,"length":22,"weight":125,"handling":{"main":11},"start_windows":[[29,29]],"position":64},{"id":"requested","arrival":30,"length":14,"weight":125,"handling":{"main":7},"quay_start_windows":{"main":[[0,51]]}},{"id":"queued","arrival":39,"length":72,"weight":125,"handling":{"main":21}},{"id":"expected","arrival":67,"length":22,"weight":125,"handling":{"main":11}}],"blocked":[{"quay":"main","position":0,"length":12,"start":0,"end":1},{"quay":"\u4e8c\u53f7","position":0,"length":23,"start":0,"end":20},{"quay":"main","position":31,"length":12,"start":13,"end":19},{"quay":"main","position":0,"length":30,"start":41,"end":49},{"quay":"\u4e8c\u53f7","position":0,"length":24,"start":77,"end":87}],"name":"2026-03-02"}', '[{"vessel": "pinned", "quay": "main", "position": 64, "start": 29}, {"vessel": "requested", "quay": "main", "position": 31, "start": 30}, {"vessel": "queued", "quay": "main", "position": 0, "start": 49}, {"vessel": "expected", "quay": "main", "position": 0, "start": 70}]', '[{"vessel": "deep", "quay": "main", "position": 0, "start": 1}, {"vessel": "late", "quay": "main", "position": 43, "start": 12}, {"vessel": "released", "quay": "main", "position": 65, "start": 17}, {"vessel": "pinned", "quay": "main", "position": 64, "start": 29}, {"vessel": "requested", "quay": "main", "position": 31, "start": 30}, {"vessel": "queued", "quay": "main", "position": 0, "start": 49}, {"vessel": "expected", "quay": "main", "position": 0, "start": 70}]', 0, 60, 0.008);
INSERT INTO public.run_inputs VALUES (3, '{"quays":[{"id":"main","length":90},{"id":"\u4e8c\u53f7","length":24}],"vessels":[{"id":"pinned","arrival":8,"length":22,"weight":1,"handling":{"main":11},"start_windows":[[8,8]],"position":64},{"id":"requested","arrival":9,"length":14,"weight":1,"handling":{"main":7},"quay_start_windows":{"main":[[0,30]]}},{"id":"queued","arrival":18,"length":72,"weight":1,"handling":{"main":21}},{"id":"expected","arrival":46,"length":22,"weight":1,"handling":{"main":11}}],"blocked":[{"quay":"\u4e8c\u53f7","position":0,"length":23,"start":0,"end":5},{"quay":"main","position":0,"length":31,"start":0,"end":19},{"quay":"main","position":43,"length":22,"start":0,"end":2},{"quay":"main","position":0,"length":30,"start":20,"end":28},{"quay":"\u4e8c\u53f7","position":0,"length":24,"start":56,"end":66}],"name":"2026-03-03"}', '[{"vessel": "pinned", "quay": "main", "position": 64, "start": 8}, {"vessel": "requested", "quay": "main", "position": 31, "start": 9}, {"vessel": "queued", "quay": "main", "position": 0, "start": 28}, {"vessel": "expected", "quay": "main", "position": 0, "start": 49}]', '[{"vessel": "pinned", "quay": "main", "position": 64, "start": 8}, {"vessel": "requested", "quay": "main", "position": 31, "start": 9}, {"vessel": "queued", "quay": "main", "position": 0, "start": 28}, {"vessel": "expected", "quay": "main", "position": 0, "start": 49}]', 0, 60, 1);
INSERT INTO public.run_inputs VALUES (4, '{"quays":[{"id":"main","length":90},{"id":"\u4e8c\u53f7","length":24}],"vessels":[{"id":"queued","arrival":17,"length":72,"weight":1,"handling":{"main":21}},{"id":"expected","arrival":45,"length":22,"weight":1,"handling":{"main":11}}],"blocked":[{"quay":"main","position":0,"length":31,"start":0,"end":17},{"quay":"\u4e8c\u53f7","position":0,"length":23,"start":0,"end":4},{"quay":"main","position":43,"length":22,"start":0,"end":1},{"quay":"main","position":64,"length":22,"start":7,"end":18},{"quay":"main","position":31,"length":14,"start":8,"end":15},{"quay":"main","position":0,"length":30,"start":19,"end":27},{"quay":"\u4e8c\u53f7","position":0,"length":24,"start":55,"end":65}],"name":"2026-03-03"}', '[{"vessel": "queued", "quay": "main", "position": 0, "start": 27}, {"vessel": "expected", "quay": "main", "position": 0, "start": 48}]', '[{"vessel": "queued", "quay": "main", "position": 0, "start": 27}, {"vessel": "expected", "quay": "main", "position": 0, "start": 48}]', 0, 60, 1);
INSERT INTO public.run_tentative VALUES (1, 'pinned', 'MV pinned', 'main', 650, 850, '2026-03-03 14:00:00+00', '2026-03-04 00:00:00+00', '2026-03-03 14:00:00', '2026-03-04 00:00:00', '2026-03-03 12:00:00+00', 1, 'planned', 'main|650.0|2026-03-03 14:00:00+00:00|None', 'Quay 二号 is ruled out: the call is pinned to main.
It berths at its pinned time.');
INSERT INTO public.run_tentative VALUES (1, 'requested', 'MV requested', 'main', 320, 440, '2026-03-03 15:00:00+00', '2026-03-03 21:00:00+00', '2026-03-03 15:00:00', '2026-03-03 21:00:00', '2026-03-03 15:00:00+00', 1, 'planned', 'None|None|None|2026-03-04 18:00:00+00:00', 'Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
It berths on arrival.');
INSERT INTO public.run_tentative VALUES (1, 'queued', 'MV queued', 'main', 10, 710, '2026-03-04 10:00:00+00', '2026-03-05 06:00:00+00', '2026-03-04 10:00:00', '2026-03-05 06:00:00', '2026-03-04 00:00:00+00', 1, 'planned', '', 'Quay 二号 is ruled out: it is 240 m long and the vessel 700 m.
It waits for MV pinned (pinned) to leave at 2026-03-04 00:00.
It waits for the end of the closure of main (works) from 2026-03-04 02:00 to 2026-03-04 10:00.');
INSERT INTO public.run_tentative VALUES (1, 'expected', 'MV expected', 'main', 10, 210, '2026-03-05 07:00:00+00', '2026-03-05 17:00:00+00', '2026-03-05 07:00:00', '2026-03-05 17:00:00', '2026-03-05 04:00:00+00', 1, 'planned', '', 'Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
It waits for MV queued (queued) to leave at 2026-03-05 06:00.');
INSERT INTO public.run_tentative VALUES (2, 'pinned', 'MV pinned', 'main', 650, 850, '2026-03-03 14:00:00+00', '2026-03-04 00:00:00+00', '2026-03-03 14:00:00', '2026-03-04 00:00:00', '2026-03-03 12:00:00+00', 1, 'planned', 'main|650.0|2026-03-03 14:00:00+00:00|None', 'Quay 二号 is ruled out: the call is pinned to main.
It berths at its pinned time.');
INSERT INTO public.run_tentative VALUES (2, 'requested', 'MV requested', 'main', 320, 440, '2026-03-03 15:00:00+00', '2026-03-03 21:00:00+00', '2026-03-03 15:00:00', '2026-03-03 21:00:00', '2026-03-03 15:00:00+00', 1, 'planned', 'None|None|None|2026-03-04 18:00:00+00:00', 'Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
It berths on arrival.');
INSERT INTO public.run_tentative VALUES (2, 'queued', 'MV queued', 'main', 10, 710, '2026-03-04 10:00:00+00', '2026-03-05 06:00:00+00', '2026-03-04 10:00:00', '2026-03-05 06:00:00', '2026-03-04 00:00:00+00', 1, 'planned', '', 'Quay 二号 is ruled out: it is 240 m long and the vessel 700 m.
It waits for MV pinned (pinned) to leave at 2026-03-04 00:00.
It waits for MV deep (deep) to leave at 2026-03-03 23:46.
It waits for the end of the closure of main (works) from 2026-03-04 02:00 to 2026-03-04 10:00.');
INSERT INTO public.run_tentative VALUES (2, 'expected', 'MV expected', 'main', 10, 210, '2026-03-05 07:00:00+00', '2026-03-05 17:00:00+00', '2026-03-05 07:00:00', '2026-03-05 17:00:00', '2026-03-05 04:00:00+00', 1, 'planned', '', 'Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
It waits for MV queued (queued) to leave at 2026-03-05 06:00.');
INSERT INTO public.run_tentative VALUES (3, 'queued', 'MV queued', 'main', 10, 710, '2026-03-04 10:00:00+00', '2026-03-05 06:00:00+00', '2026-03-04 10:00:00', '2026-03-05 06:00:00', '2026-03-04 00:00:00+00', 1, 'planned', '', 'Quay 二号 is ruled out: it is 240 m long and the vessel 700 m.
It waits for MV pinned (pinned) to leave at 2026-03-04 00:00.
It waits for MV deep (deep) to leave at 2026-03-03 23:46.
It waits for the end of the closure of main (works) from 2026-03-04 02:00 to 2026-03-04 10:00.');
INSERT INTO public.run_tentative VALUES (3, 'expected', 'MV expected', 'main', 10, 210, '2026-03-05 07:00:00+00', '2026-03-05 17:00:00+00', '2026-03-05 07:00:00', '2026-03-05 17:00:00', '2026-03-05 04:00:00+00', 1, 'planned', '', 'Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
It waits for MV queued (queued) to leave at 2026-03-05 06:00.');
INSERT INTO public.run_tentative VALUES (4, 'queued', 'MV queued', 'main', 10, 710, '2026-03-04 10:00:00+00', '2026-03-05 06:00:00+00', '2026-03-04 10:00:00', '2026-03-05 06:00:00', '2026-03-04 00:00:00+00', 1, 'planned', '', 'Quay 二号 is ruled out: it is 240 m long and the vessel 700 m.
It waits for MV pinned (pinned) to leave at 2026-03-04 00:00.
It waits for the end of the closure of main (works) from 2026-03-04 02:00 to 2026-03-04 10:00.');
INSERT INTO public.run_tentative VALUES (4, 'expected', 'MV expected', 'main', 10, 210, '2026-03-05 07:00:00+00', '2026-03-05 17:00:00+00', '2026-03-05 07:00:00', '2026-03-05 17:00:00', '2026-03-05 04:00:00+00', 1, 'planned', '', 'Quay 二号 is ruled out: it takes only certain cargoes, and the call names none.
It waits for MV queued (queued) to leave at 2026-03-05 06:00.');
INSERT INTO public.run_unplanned VALUES (1, 'giant', 'MV giant', 'No quay suits it. Not main: it is 900 m long and the vessel 2000 m. Not 二号: it is 240 m long and the vessel 2000 m.');
INSERT INTO public.run_unplanned VALUES (2, 'giant', 'MV giant', 'No quay suits it. Not main: it is 900 m long and the vessel 2000 m. Not 二号: it is 240 m long and the vessel 2000 m.');
INSERT INTO public.run_unplanned VALUES (3, 'giant', 'MV giant', 'No quay suits it. Not main: it is 900 m long and the vessel 2000 m. Not 二号: it is 240 m long and the vessel 2000 m.');
INSERT INTO public.run_unplanned VALUES (4, 'giant', 'MV giant', 'No quay suits it. Not main: it is 900 m long and the vessel 2000 m. Not 二号: it is 240 m long and the vessel 2000 m.');
INSERT INTO public.runs VALUES (1, '2026-03-02', 0, 'committed', '2026-03-02 06:00:00+00', '2026-03-02 06:00:00+00', '2026-03-03 06:00:00+00', '2026-03-02 06:00:00+00', '2026-03-05 06:00:00+00', 'lr', 'optimal', 476.5, 476.5, 0, 0.012598948000004384, 'bd507ce864b5b147f5336bd023dd6dc4f217d6e5b618227aafd32c9d146f6886', NULL, 0);
INSERT INTO public.runs VALUES (2, '2026-03-02', 1, 'committed', '2026-03-02 09:00:00+00', '2026-03-02 06:00:00+00', '2026-03-03 06:00:00+00', '2026-03-02 09:00:00+00', '2026-03-05 09:00:00+00', 'lr', 'optimal', 427.44, 427.44, 0, 0.0050267799999801355, '47d1d6379c446aedb5f1f9f411c230f310d578820b6e57d5921783061a1ddaa0', NULL, 0);
INSERT INTO public.runs VALUES (3, '2026-03-03', 0, 'committed', '2026-03-03 06:00:00+00', '2026-03-03 06:00:00+00', '2026-03-04 06:00:00+00', '2026-03-03 06:00:00+00', '2026-03-06 06:00:00+00', 'lr', 'optimal', 63, 63, 0, 0.004829044000018712, '2ca4140e7f330db9ed1b4f0e4d5689ac2da29516eb25a70992bea7ee071bf486', NULL, 0);
INSERT INTO public.runs VALUES (4, '2026-03-03', 1, 'committed', '2026-03-03 06:30:00+00', '2026-03-03 06:00:00+00', '2026-03-04 06:00:00+00', '2026-03-03 07:00:00+00', '2026-03-06 07:00:00+00', 'lr', 'optimal', 45, 45, 0, 0.0044713030000025356, '2ee913941f2f71334ebd308dc179185aa353cdbb8f3b347f88dc01d664d8848b', NULL, 0);
INSERT INTO public.tides VALUES ('2026-03-02 06:00:00+00', 0.5);
INSERT INTO public.tides VALUES ('2026-03-02 12:00:00+00', 3.5);
INSERT INTO public.tides VALUES ('2026-03-02 18:00:00+00', 0.5);
INSERT INTO public.tides VALUES ('2026-03-03 00:00:00+00', 3.5);
INSERT INTO public.tides VALUES ('2026-03-03 06:00:00+00', 0.5);
INSERT INTO public.tides VALUES ('2026-03-03 12:00:00+00', 3.5);
INSERT INTO public.tides VALUES ('2026-03-03 18:00:00+00', 0.5);
INSERT INTO public.tides VALUES ('2026-03-04 00:00:00+00', 3.5);
INSERT INTO public.tides VALUES ('2026-03-04 06:00:00+00', 0.5);
INSERT INTO public.tides VALUES ('2026-03-04 12:00:00+00', 3.5);
INSERT INTO public.tides VALUES ('2026-03-04 18:00:00+00', 0.5);
INSERT INTO public.tides VALUES ('2026-03-05 00:00:00+00', 3.5);
INSERT INTO public.tides VALUES ('2026-03-05 06:00:00+00', 0.5);
INSERT INTO public.tides VALUES ('2026-03-05 12:00:00+00', 3.5);
INSERT INTO public.tides VALUES ('2026-03-05 18:00:00+00', 0.5);
INSERT INTO public.tides VALUES ('2026-03-06 00:00:00+00', 3.5);
INSERT INTO public.tides VALUES ('2026-03-06 06:00:00+00', 0.5);
INSERT INTO public.tides VALUES ('2026-03-06 12:00:00+00', 3.5);
INSERT INTO public.tides VALUES ('2026-03-06 18:00:00+00', 0.5);
INSERT INTO public.tides VALUES ('2026-03-07 00:00:00+00', 3.5);
INSERT INTO public.tides VALUES ('2026-03-07 06:00:00+00', 0.5);
INSERT INTO public.tides VALUES ('2026-03-07 12:00:00+00', 3.5);
INSERT INTO public.tides VALUES ('2026-03-07 18:00:00+00', 0.5);
INSERT INTO public.tides VALUES ('2026-03-08 00:00:00+00', 3.5);
INSERT INTO public.vessel_calls VALUES ('pinned', 'MV pinned', 200, '2026-03-03 12:00:00+00', 1, 10, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, 'main', 650, '2026-03-03 14:00:00+00', NULL);
INSERT INTO public.vessel_calls VALUES ('requested', 'MV requested', 120, '2026-03-03 15:00:00+00', 1, 6, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '2026-03-04 18:00:00+00');
INSERT INTO public.vessel_calls VALUES ('queued', 'MV queued', 700, '2026-03-04 00:00:00+00', 1, 20, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.vessel_calls VALUES ('giant', 'MV giant', 2000, '2026-03-02 11:00:00+00', 1, 10, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.vessel_calls VALUES ('expected', 'MV expected', 200, '2026-03-05 04:00:00+00', 1, 10, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.vessel_calls VALUES ('sailed', 'MV sailed', 100, '2026-03-02 06:00:00+00', 1, 2, NULL, NULL, NULL, NULL, false, '2026-03-02 06:15:00+00', NULL, NULL, NULL, '2026-03-02 08:30:00+00', NULL, NULL, NULL, NULL);
INSERT INTO public.vessel_calls VALUES ('overstays', '海丰 O''Neill', 200, '2026-03-02 08:00:00+00', 1, 10, NULL, 'coal', NULL, NULL, false, '2026-03-02 08:30:00+00', '二号', 12, '2026-03-03 04:00:00+00', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.vessel_calls VALUES ('late', 'MV late', 200, '2026-03-02 21:00:00+00', 1, 10, '9336062', NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.vessel_calls VALUES ('cancelled', 'MV cancelled', 200, '2026-03-02 14:00:00+00', 1, 10, NULL, NULL, NULL, NULL, true, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.vessel_calls VALUES ('slower', 'MV slower', 100, '2026-03-02 22:00:00+00', 1, 4.5, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.vessel_calls VALUES ('released', 'MV released', 100, '2026-03-03 02:00:00+00', 1, 3, NULL, NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.vessel_calls VALUES ('deep', 'MV deep', 290, '2026-03-02 07:00:00+00', 8.5, NULL, NULL, 'ore', 170000, 17.5, false, '2026-03-02 10:00:00+00', NULL, NULL, '2026-03-03 23:00:00+00', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.watched_calls VALUES (38, 'pinned');
INSERT INTO public.watched_calls VALUES (39, 'requested');
INSERT INTO public.watched_calls VALUES (40, 'queued');
INSERT INTO public.watched_calls VALUES (41, 'giant');
INSERT INTO public.watched_calls VALUES (42, 'expected');
INSERT INTO public.watched_calls VALUES (43, 'sailed');
INSERT INTO public.watched_calls VALUES (44, 'overstays');
INSERT INTO public.watched_calls VALUES (45, 'late');
INSERT INTO public.watched_calls VALUES (47, 'slower');
INSERT INTO public.watched_calls VALUES (48, 'released');
INSERT INTO public.watched_calls VALUES (50, 'deep');
INSERT INTO public.watched_calls VALUES (51, '');
SELECT pg_catalog.setval('public.alert_log_alert_id_seq', 3, true);
SELECT pg_catalog.setval('public.closures_closure_id_seq', 2, true);
SELECT pg_catalog.setval('public.commitments_commitment_id_seq', 17, true);
SELECT pg_catalog.setval('public.release_requests_request_id_seq', 2, true);
SELECT pg_catalog.setval('public.runs_run_id_seq', 4, true);
SELECT pg_catalog.setval('public.watched_calls_watch_id_seq', 51, true);
ALTER TABLE ONLY public.berthplan_version
    ADD CONSTRAINT berthplan_version_pkc PRIMARY KEY (version_num);
ALTER TABLE ONLY public.commitments
    ADD CONSTRAINT commitments_do_not_overlap EXCLUDE USING gist (tstzrange(berth_at, depart_at) WITH &&, int8range(hashtextextended((quay)::text, (0)::bigint), hashtextextended((quay)::text, (0)::bigint), '[]'::text) WITH &&, numrange((from_m)::numeric, (to_m)::numeric) WITH &&) WHERE (((standing = 1) AND ((basis)::text = 'planned'::text)));
ALTER TABLE ONLY public.alert_log
    ADD CONSTRAINT pk_alert_log PRIMARY KEY (alert_id);
ALTER TABLE ONLY public.call_quays
    ADD CONSTRAINT pk_call_quays PRIMARY KEY (call_id, quay);
ALTER TABLE ONLY public.claim
    ADD CONSTRAINT pk_claim PRIMARY KEY (claim_id);
ALTER TABLE ONLY public.closures
    ADD CONSTRAINT pk_closures PRIMARY KEY (closure_id);
ALTER TABLE ONLY public.commitments
    ADD CONSTRAINT pk_commitments PRIMARY KEY (commitment_id);
ALTER TABLE ONLY public.daemon_state
    ADD CONSTRAINT pk_daemon_state PRIMARY KEY (state_id);
ALTER TABLE ONLY public.quay_cargoes
    ADD CONSTRAINT pk_quay_cargoes PRIMARY KEY (quay, cargo);
ALTER TABLE ONLY public.quays
    ADD CONSTRAINT pk_quays PRIMARY KEY (name);
ALTER TABLE ONLY public.release_requests
    ADD CONSTRAINT pk_release_requests PRIMARY KEY (request_id);
ALTER TABLE ONLY public.run_carry_over
    ADD CONSTRAINT pk_run_carry_over PRIMARY KEY (run_id, call_id);
ALTER TABLE ONLY public.run_inputs
    ADD CONSTRAINT pk_run_inputs PRIMARY KEY (run_id);
ALTER TABLE ONLY public.run_tentative
    ADD CONSTRAINT pk_run_tentative PRIMARY KEY (run_id, call_id);
ALTER TABLE ONLY public.run_unplanned
    ADD CONSTRAINT pk_run_unplanned PRIMARY KEY (run_id, call_id);
ALTER TABLE ONLY public.runs
    ADD CONSTRAINT pk_runs PRIMARY KEY (run_id);
ALTER TABLE ONLY public.tides
    ADD CONSTRAINT pk_tides PRIMARY KEY (at);
ALTER TABLE ONLY public.vessel_calls
    ADD CONSTRAINT pk_vessel_calls PRIMARY KEY (call_id);
ALTER TABLE ONLY public.watched_calls
    ADD CONSTRAINT pk_watched_calls PRIMARY KEY (watch_id);
ALTER TABLE ONLY public.alert_log
    ADD CONSTRAINT uq_alert_log_is_open UNIQUE (is_open, scope, kind, subject);
ALTER TABLE ONLY public.commitments
    ADD CONSTRAINT uq_commitments_call_id UNIQUE (call_id, standing);
ALTER TABLE ONLY public.runs
    ADD CONSTRAINT uq_runs_planning_day UNIQUE (planning_day, revision);
CREATE INDEX ix_alert_log_send_after_epoch_s ON public.alert_log USING btree (send_after_epoch_s);
CREATE INDEX ix_closures_ends_at ON public.closures USING btree (ends_at);
CREATE INDEX ix_commitments_berth_at ON public.commitments USING btree (berth_at);
CREATE INDEX ix_commitments_berth_at_local ON public.commitments USING btree (berth_at_local);
CREATE INDEX ix_commitments_depart_at ON public.commitments USING btree (depart_at);
CREATE INDEX ix_commitments_released_run_id ON public.commitments USING btree (released_run_id);
CREATE INDEX ix_commitments_run_id ON public.commitments USING btree (run_id);
CREATE INDEX ix_release_requests_handled_run_id ON public.release_requests USING btree (handled_run_id);
CREATE INDEX ix_runs_send_after_epoch_s ON public.runs USING btree (send_after_epoch_s);
CREATE TRIGGER rename_quay_in_commitments AFTER UPDATE ON public.quays FOR EACH ROW EXECUTE FUNCTION public.rename_quay_in_commitments();
CREATE TRIGGER rename_quay_in_run_carry_over AFTER UPDATE ON public.quays FOR EACH ROW EXECUTE FUNCTION public.rename_quay_in_run_carry_over();
CREATE TRIGGER rename_quay_in_run_tentative AFTER UPDATE ON public.quays FOR EACH ROW EXECUTE FUNCTION public.rename_quay_in_run_tentative();
CREATE TRIGGER watch_call_insert AFTER INSERT ON public.vessel_calls FOR EACH ROW EXECUTE FUNCTION public.watch_call_insert();
CREATE TRIGGER watch_call_quays_delete AFTER DELETE OR TRUNCATE ON public.call_quays FOR EACH STATEMENT EXECUTE FUNCTION public.watch_call_quays_delete();
CREATE TRIGGER watch_call_quays_insert AFTER INSERT ON public.call_quays FOR EACH STATEMENT EXECUTE FUNCTION public.watch_call_quays_insert();
CREATE TRIGGER watch_call_quays_update AFTER UPDATE ON public.call_quays FOR EACH STATEMENT EXECUTE FUNCTION public.watch_call_quays_update();
CREATE TRIGGER watch_call_update AFTER UPDATE ON public.vessel_calls FOR EACH ROW EXECUTE FUNCTION public.watch_call_update();
CREATE TRIGGER watch_closures_delete AFTER DELETE OR TRUNCATE ON public.closures FOR EACH STATEMENT EXECUTE FUNCTION public.watch_closures_delete();
CREATE TRIGGER watch_closures_insert AFTER INSERT ON public.closures FOR EACH STATEMENT EXECUTE FUNCTION public.watch_closures_insert();
CREATE TRIGGER watch_closures_update AFTER UPDATE ON public.closures FOR EACH STATEMENT EXECUTE FUNCTION public.watch_closures_update();
CREATE TRIGGER watch_quay_cargoes_delete AFTER DELETE OR TRUNCATE ON public.quay_cargoes FOR EACH STATEMENT EXECUTE FUNCTION public.watch_quay_cargoes_delete();
CREATE TRIGGER watch_quay_cargoes_insert AFTER INSERT ON public.quay_cargoes FOR EACH STATEMENT EXECUTE FUNCTION public.watch_quay_cargoes_insert();
CREATE TRIGGER watch_quay_cargoes_update AFTER UPDATE ON public.quay_cargoes FOR EACH STATEMENT EXECUTE FUNCTION public.watch_quay_cargoes_update();
CREATE TRIGGER watch_quays_delete AFTER DELETE OR TRUNCATE ON public.quays FOR EACH STATEMENT EXECUTE FUNCTION public.watch_quays_delete();
CREATE TRIGGER watch_quays_insert AFTER INSERT ON public.quays FOR EACH STATEMENT EXECUTE FUNCTION public.watch_quays_insert();
CREATE TRIGGER watch_quays_update AFTER UPDATE ON public.quays FOR EACH STATEMENT EXECUTE FUNCTION public.watch_quays_update();
CREATE TRIGGER watch_release_requests_insert AFTER INSERT ON public.release_requests FOR EACH STATEMENT EXECUTE FUNCTION public.watch_release_requests_insert();
CREATE TRIGGER watch_tides_delete AFTER DELETE OR TRUNCATE ON public.tides FOR EACH STATEMENT EXECUTE FUNCTION public.watch_tides_delete();
CREATE TRIGGER watch_tides_insert AFTER INSERT ON public.tides FOR EACH STATEMENT EXECUTE FUNCTION public.watch_tides_insert();
CREATE TRIGGER watch_tides_update AFTER UPDATE ON public.tides FOR EACH STATEMENT EXECUTE FUNCTION public.watch_tides_update();
CREATE TRIGGER watch_vessel_calls_delete AFTER DELETE OR TRUNCATE ON public.vessel_calls FOR EACH STATEMENT EXECUTE FUNCTION public.watch_vessel_calls_delete();
ALTER TABLE ONLY public.call_quays
    ADD CONSTRAINT fk_call_quays_call_id FOREIGN KEY (call_id) REFERENCES public.vessel_calls(call_id) ON DELETE CASCADE;
ALTER TABLE ONLY public.call_quays
    ADD CONSTRAINT fk_call_quays_quay FOREIGN KEY (quay) REFERENCES public.quays(name);
ALTER TABLE ONLY public.closures
    ADD CONSTRAINT fk_closures_quay FOREIGN KEY (quay) REFERENCES public.quays(name) ON DELETE CASCADE;
ALTER TABLE ONLY public.commitments
    ADD CONSTRAINT fk_commitments_released_run_id FOREIGN KEY (released_run_id) REFERENCES public.runs(run_id);
ALTER TABLE ONLY public.commitments
    ADD CONSTRAINT fk_commitments_run_id FOREIGN KEY (run_id) REFERENCES public.runs(run_id);
ALTER TABLE ONLY public.quay_cargoes
    ADD CONSTRAINT fk_quay_cargoes_quay FOREIGN KEY (quay) REFERENCES public.quays(name) ON DELETE CASCADE;
ALTER TABLE ONLY public.release_requests
    ADD CONSTRAINT fk_release_requests_call_id FOREIGN KEY (call_id) REFERENCES public.vessel_calls(call_id) ON DELETE CASCADE;
ALTER TABLE ONLY public.run_carry_over
    ADD CONSTRAINT fk_run_carry_over_run_id FOREIGN KEY (run_id) REFERENCES public.runs(run_id);
ALTER TABLE ONLY public.run_inputs
    ADD CONSTRAINT fk_run_inputs_run_id FOREIGN KEY (run_id) REFERENCES public.runs(run_id);
ALTER TABLE ONLY public.run_tentative
    ADD CONSTRAINT fk_run_tentative_run_id FOREIGN KEY (run_id) REFERENCES public.runs(run_id);
ALTER TABLE ONLY public.run_unplanned
    ADD CONSTRAINT fk_run_unplanned_run_id FOREIGN KEY (run_id) REFERENCES public.runs(run_id);
ALTER TABLE ONLY public.vessel_calls
    ADD CONSTRAINT fk_vessel_calls_berthed_quay FOREIGN KEY (berthed_quay) REFERENCES public.quays(name);
ALTER TABLE ONLY public.vessel_calls
    ADD CONSTRAINT fk_vessel_calls_pinned_quay FOREIGN KEY (pinned_quay) REFERENCES public.quays(name);
REVOKE ALL ON FUNCTION public.rename_quay_in_commitments() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.rename_quay_in_run_carry_over() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.rename_quay_in_run_tentative() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_call_insert() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_call_quays_delete() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_call_quays_insert() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_call_quays_update() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_call_update() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_closures_delete() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_closures_insert() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_closures_update() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_quay_cargoes_delete() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_quay_cargoes_insert() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_quay_cargoes_update() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_quays_delete() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_quays_insert() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_quays_update() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_release_requests_insert() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_tides_delete() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_tides_insert() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_tides_update() FROM PUBLIC;
REVOKE ALL ON FUNCTION public.watch_vessel_calls_delete() FROM PUBLIC;
